import fc from "fast-check";
import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { decode } from "../../bridge/wire/decode.ts";
import { encode } from "../../bridge/wire/encode.ts";
import { reviveDeep } from "../../bridge/wire/revive-deep.ts";
import { styleText } from "../../elements/model/raw-text.ts";
import { BuildError } from "../../lib/compiler/diagnostics.js";
import { SourceFile } from "../../lib/compiler/source-file.js";
import { normalise } from "../../lib/compiler/template/parse/normalise.js";
import { parseTemplate } from "../../lib/compiler/template/parse/parse.js";
import { TemplateText } from "../../lib/compiler/template/text.js";
import { typescriptExpressions } from "../../lib/compiler/typescript/expression-language.js";
import { Refusal } from "../../lib/server-adapters/core/http/refusal.js";
import { decodeUntrusted } from "../../lib/server-adapters/core/http/untrusted-json.js";
import { fileTag, firstParams, SECRET } from "../support/commands.ts";
import { GUARDED_APP, probe } from "../support/guarded-app.ts";
import { buildIslands } from "../support/project.ts";

const runs = (numRuns) => ({ seed: 7, numRuns });
const soup = (tokens, maxLength = 14) =>
  fc.array(fc.constantFrom(...tokens), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** A text with one stretch dropped, and `filler` in its place. */
const damaged = (texts, filler) =>
  fc.tuple(texts, fc.nat(), fc.nat(4), filler).map(([text, where, length, added]) => {
    const at = where % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + length);
  });

test("HOLO: any text is a template, or gets a diagnostic that points into it", () => {
  const tokens =
    String.raw`<p> </p> <p <br> <A /> > </ < <{@a}> </{@a}> <slot/> <style> </style> <!-- --> a= " ' { } \{
    {@a} {%if {%for {%else} {/if} {/for} {%raw} {/raw} @a x <- , key: $click= $key_down.a( :go %{ ...{ ( ) [ ] // /*
    = => ; &amp; &#0; é 😀`.split(/\s+/);
  const noise = (most?) => soup([...tokens, " ", "\n", "`"], most);
  const valid = fc.constantFrom(
    '<ul class="a {%if @b}c{%else}d{/if}">{%for { id } <- @rows, id, key: id}<li>{id}</li>{/for}</ul>',
    '<A cid="a" to={B, id: 1} ...{a: 1}><b $click.stop={:go, n: 1} $blur={command: :save}>{`${@a}}`}</b></A>',
    "<script>{%raw}{ }{/raw} {@a}</script><{@tag} a=b>&lt;<!-- { --></{@tag}>",
  );
  const outcomes = new Set();
  const check = (source) => {
    try {
      normalise(parseTemplate(new TemplateText(new SourceFile("a.holo", source)), typescriptExpressions));
      outcomes.add("parsed");
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      const [{ code, line }] = error.diagnostics;
      expect(line).toBeLessThanOrEqual(source.split("\n").length);
      outcomes.add(code);
    }
  };
  fc.assert(fc.property(fc.oneof(noise(), damaged(valid, noise(3))), check), runs(3000));
  expect([...outcomes]).toEqual(
    expect.arrayContaining([
      "parsed",
      "unclosed_tag",
      "unclosed_block",
      "invalid_expression",
      "invalid_binding",
    ]),
  );
});

test("CSS: no value, nor two side by side, can end a declaration or call what loads a file", () => {
  const value = soup(
    String.raw`url URL src image-set u rl calc( rgb( var( ( ( ) ) (a) / * ; : { } " ' \ \75 </style> ! @ 1px é`
      .split(" ")
      .concat(" ", "\n", "\0"),
    6,
  );
  const check = (first, second) => {
    const css = styleText(first) + styleText(second);
    const unescaped = (text) =>
      text.replace(/\\([\da-f]+) /g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    expect(unescaped(styleText(first)).trimStart()).toBe(first.trimStart());
    const bare = css.replace(/\\[\da-f]+ /g, "\u00ff");
    expect(bare).not.toMatch(/[;:{}"'\\<>!@\n\0]|\/\*|(^|[^\w-])(url|src|image-set)\(/i);
    let depth = 0;
    for (const mark of bare) {
      depth += +(mark === "(") - +(mark === ")");
      expect(depth).toBeGreaterThanOrEqual(0);
    }
    expect(depth).toBe(0);
  };
  fc.assert(fc.property(value, value, check), { ...runs(3000), examples: [["url", "(a)"]] });
});

test("CSS: a computed value is kept as it is", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc
      .tuple(
        fc.constantFrom("calc", "MIN", "translateX", "color-mix"),
        tie("term"),
        fc.constantFrom(" * ", "/", ", "),
        tie("term"),
      )
      .map(([name, left, operator, right]) => `${name}(${left}${operator}(${right}))`),
    term: fc.oneof({ maxDepth: 4 }, fc.constantFrom("1px", "-2.5%", "#fff", "var(--a-b)"), tie("value")),
  }));
  fc.assert(
    fc.property(value, (text) => styleText(text) === text),
    runs(300),
  );
});

const key = fc.constantFrom(
  "a",
  "$holo",
  "value",
  "1000",
  "4294967294",
  "constructor",
  "toJSON",
  "toWire",
  '"\\',
  "",
);
const { value: wireValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      fc.constantFrom(null, true, "date", "file", "[{"),
      fc.string({ unit: "binary", maxLength: 4 }),
      // JSON has one zero.
      fc.double().map((number) => number + 0),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
    ),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
    fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 3 }).map((entries) => new Map(entries)),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => new Set(items)),
  ),
}));

test("the codec: every reader gives back what was written", () => {
  const check = (value) => {
    const json = encode(value, "value");
    for (const read of [decode(json), reviveDeep(JSON.parse(json)), decodeUntrusted(json)]) {
      expect(read).toEqual(value);
      expect(encode(read, "value")).toBe(json);
    }
  };
  fc.assert(fc.property(wireValue, check), runs(500));
});

test("the codec: damaged text is refused, or gives a value that can be written again", () => {
  const tags = ["date", "map", "set", "bigint", "number", "object", "file", "atom"];
  const written = wireValue.map((value) => encode(value, "value"));
  const mistagged = fc
    .tuple(fc.constantFrom(...tags), written)
    .map(([tag, json]) => `{"$holo":"${tag}","value":${json}}`);
  const outcomes = new Set();
  const check = (json) => {
    try {
      encode(decodeUntrusted(json, 4), "value");
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcomes.add(error.code);
    }
  };
  fc.assert(
    fc.property(fc.oneof(mistagged, damaged(written, soup([...'[]{}",:\\1', "null"], 2))), check),
    runs(2000),
  );
  expect([...outcomes]).toEqual(
    expect.arrayContaining(["read", "malformed_json", "too_deep", "invalid_request"]),
  );
});

const holo = createServer(await (await buildIslands(GUARDED_APP)).loadApp(), { secret: SECRET });
const BOUNDARY = "--edge7";
const nearMisses = soup(
  ["\r\n", "-", "--", "edge", "\0", "\xff", 'Content-Disposition: form-data; name="command"'],
  8,
);

/** A file and a command in either order, as text with one character for each byte. */
const uploads = fc.tuple(nearMisses, fc.boolean(), fc.nat(2)).map(([content, isCommandFirst, others]) => {
  const part = (disposition, text) =>
    `--${BOUNDARY}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${text}\r\n`;
  const parts = [
    part('name="command"', JSON.stringify(probe("read", { file: fileTag(0) }))),
    part('name="command-line"', "-").repeat(others),
    part('name="0"; filename="command"', content),
  ];
  return { content, body: `${(isCommandFirst ? parts : parts.reverse()).join("")}--${BOUNDARY}--\r\n` };
});
const pieceSizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 5 });

function upload(text, sizes) {
  const start = (controller) => {
    for (let at = 0, count = 0; at < text.length; count++) {
      const end = at + sizes[count % sizes.length];
      controller.enqueue(Buffer.from(text.slice(at, end), "latin1"));
      at = end;
    }
    controller.close();
  };
  const headers = { "content-type": `multipart/form-data; boundary=${BOUNDARY}` };
  const init = { method: "POST", headers, body: new ReadableStream({ start }), duplex: "half" };
  return holo.fetch(new Request("http://localhost/hologram/command", init));
}

test("multipart: a file arrives whole, however the body is ordered and cut", async () => {
  const check = async ({ content, body }, sizes) => {
    const { bytes } = await firstParams(await upload(body, sizes));
    expect(Buffer.from(bytes).toString("latin1")).toBe(content);
  };
  await fc.assert(fc.asyncProperty(uploads, pieceSizes, check), runs(200));
});

test("multipart: a damaged body gets one answer, however it is cut, and never a server's error", async () => {
  const bodies = damaged(
    uploads.map(({ body }) => body.replace('"read"', '"echo"')),
    fc.oneof(nearMisses, fc.constant(`\r\n--${BOUNDARY}`)),
  );
  const statuses = new Set();
  const check = async (body, sizes) => {
    const [cut, whole] = [await upload(body, sizes), await upload(body, [body.length])];
    expect(await cut.text()).toBe(await whole.text());
    expect(cut.status).toBeLessThan(500);
    statuses.add(cut.status);
  };
  await fc.assert(fc.asyncProperty(bodies, pieceSizes, check), runs(300));
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400]));
});
