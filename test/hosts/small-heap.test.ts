import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { commandInit, firstParams, SECRET } from "../support/commands.ts";
import { startHolo } from "../support/holo-process.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const { root } = await buildIslands({
  "box.ts": componentSource(
    "<style>p \\{ width: {@width} \\}</style><p ...{@extra}></p>",
    `remoteInit: true,
    props: { width: prop.string(), extra: prop.map({ default: {} }) },
    commands: {
      async slow(params, server) {
        await opened;
        return server.putAction("seen", { count: params.list.length });
      },
      open: (_params, server) => (open(), server),
      quick: (_params, server) => server,
      zod: command(z.strictObject({ list: z.array(z.object({ a: z.string().trim(), b: z.int(), c: z.int() })) }), first),
      valibot: command(v.strictObject({ list: v.array(v.object({ a: v.pipe(v.string(), v.trim()), b: v.number(), c: v.number() })) }), first),
    },`,
    `import { command } from "hologram-islands";
    import * as v from "valibot";
    import { z } from "zod";
    const first = ({ list }, server) => server.putAction("seen", list[0]);
    let open;
    const opened = new Promise((resolve) => { open = resolve; });`,
  ),
  "tally.ex": `defmodule Tally do
  use Hologram.Component

  def command(:count, params, server), do: put_action(server, :seen, count: length(Enum.to_list(params.given)))

  def command(:parse, params, server), do: put_action(server, :seen, rest: rem(String.to_integer(params.text), 1000))

  def template, do: ~HOLO"<p>tally</p>"
end
`,
});

// Each case decodes many megabytes, which on a busy machine takes long.
vi.setConfig({ testTimeout: 120_000 });

async function serve(heap = 256) {
  const env = { HOLOGRAM_SECRET: SECRET, NODE_OPTIONS: `--max-old-space-size=${heap}` };
  const { origin } = await startHolo(root, ["serve", "dist"], env);
  const post = (route, body) => fetch(`${origin}/hologram/${route}`, commandInit(body));
  const send = (name, params = "{}", component = "holo-box") =>
    post("command", `{"component":"${component}","name":"${name}","params":${params}}`);
  return { origin, post, send };
}

const megabyteOf = (item) => `[${Array(Math.floor(1_000_000 / (item.length + 1))).fill(item)}]`;

test("100,000 nested brackets in a style are escaped", async () => {
  const { origin } = await serve();
  const width = "(".repeat(100_000) + ")".repeat(100_000);
  const body = new URLSearchParams({ width });
  const html = await (await fetch(`${origin}/hologram/fragment/holo-box`, { method: "POST", body })).text();
  expect(html.includes(`width: ${"\\28 ".repeat(100_000)}\\29 `)).toBe(true);
});

test.each(["{}", '{"33":0}', '{"$holo":"object","value":[[1000,0]]}'])(
  "16 slow commands of a megabyte of %s are run or told to wait",
  async (item) => {
    const { send } = await serve();
    const params = `{"list":${megabyteOf(item)}}`;
    const statuses = [];
    const all = Array.from({ length: 16 }, async () => statuses.push((await send("slow", params)).status));
    await expect.poll(() => statuses.length, { timeout: 100_000 }).toBeGreaterThanOrEqual(8);
    expect((await send("open")).status).toBe(200);
    await Promise.all(all);
    expect(new Set(statuses)).toEqual(new Set([200, 503]));
  },
);

test.each(["zod", "valibot"])("%s takes a long list, and refuses a million faults", async (library) => {
  const { send } = await serve();
  const sendList = (item) => send(library, `{"event":{},"list":${megabyteOf(item)}}`);
  const { error } = await (await sendList("{}")).json();
  expect([error.code, error.issues[0].path]).toEqual(["invalid_params", ["list", 0, "a"]]);
  expect(await firstParams(await sendList('{"a":" x ","b":1,"c":2}'))).toEqual({ a: "x", b: 1, c: 2 });
});

test("a body that comes a byte at a time takes no more room than another", async () => {
  const { origin } = await serve(48);
  const json = '{"component":"holo-box","name":"quick"}';
  const socket = connect(+new URL(origin).port, "127.0.0.1");
  socket.write(
    `POST /hologram/command HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n${"1\r\n \r\n".repeat(600_000)}${json.length.toString(16)}\r\n${json}\r\n0\r\n\r\n`,
  );
  expect(await text(socket)).toMatch(/^HTTP\/1.1 200/);
});

test("a map in a spread cannot multiply a long name", async () => {
  const { post } = await serve();
  const entries = Object.fromEntries(Array.from({ length: 40_000 }, (_, index) => [`k${index}`, 1]));
  const props = { extra: { ["a".repeat(400_000)]: entries } };
  const { islands } = await (await post("render", { islands: [{ component: "holo-box", props }] })).json();
  expect(islands[0].error.code).toBe("render_failed");
});

test("the keys that visitors send to Elixir are not kept as atoms for ever", async () => {
  const { send } = await serve(40);
  for (let round = 0; round < 50; round++) {
    const keys = Array.from({ length: 10 }, (_, index) => [`${round}-${index}`.padEnd(90_000, "x"), 0]);
    const given = JSON.stringify({ given: Object.fromEntries(keys) });
    expect((await send("count", given, "holo-tally")).status).toBe(200);
  }
});

test("Elixir reads a number of a million digits", async () => {
  const { send } = await serve();
  const response = await send("parse", `{"text":"${"1234".repeat(250_000)}"}`, "holo-tally");
  expect(await firstParams(response)).toEqual({ rest: 234 });
});
