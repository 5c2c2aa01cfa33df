import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Range, SourceFile, Span } from "./source-file.ts";

/** Generated JavaScript that remembers where its pieces came from and which runtime modules it needs. */
export type Code = string | Mapped | RuntimeImport | Declared | Code[];

interface Mapped {
  text: string;
  file: SourceFile;
  offset: number;
  /** The text is the source's own, so that each of its tokens can be mapped. */
  verbatim?: boolean;
}

interface RuntimeImport {
  /** A path inside the package, without the extension. */
  module: string;
  /** Absent where the module is imported for its side effect. */
  name?: string;
}

/** A name that is declared once, at the top of each module that uses it. */
interface Declared {
  name: string;
  declare(name: string): Code;
}

export const declared = (name: string, declare: Declared["declare"]): Code => ({ name, declare });

export const RUNTIME_PREFIX = "hologram-islands:";

export const runtime = (module: string, name?: string): Code => ({ module, name });

export const original = (file: SourceFile, { start, end }: Range): Code => ({
  text: file.text.slice(start, end),
  file,
  offset: start,
  verbatim: true,
});

/** Generated text that stands for `span`. */
export const standingFor = (span: Span, text: string): Code => ({
  text,
  file: span.file,
  offset: span.start,
});

export function js(strings: TemplateStringsArray, ...values: (Code | number)[]): Code[] {
  const code: Code[] = [];
  for (const [index, text] of strings.entries()) {
    const value = values[index] ?? "";
    code.push(text, typeof value === "number" ? `${value}` : value);
  }
  return code;
}

export const joinCode = (items: Code[], separator = ", "): Code[] =>
  items.flatMap((item, index) => (index ? [separator, item] : [item]));

export const quote = (value: unknown): string => JSON.stringify(value);

type Piece = Exclude<Code, Code[]>;

/** `flat` does the same, many times slower. */
function pieces(code: Code, found: Piece[] = []): Piece[] {
  if (!Array.isArray(code)) found.push(code);
  else for (const part of code) pieces(part, found);
  return found;
}

const localName = ({ module, name }: RuntimeImport): string =>
  `$$${name === "*" ? module.replace(/\W/g, "_") : name}${module.includes("/elixir/") && !name?.includes("$") ? "$ex" : ""}`;

function declarationsOf(code: Code): Code {
  const used = pieces(code).filter((piece) => typeof piece !== "string" && "declare" in piece);
  return [...new Map(used.map((piece) => [piece.name, piece])).values()].map(({ name, declare }) => [
    declare(name),
    "\n",
  ]);
}

function importsOf(code: Code): string {
  const statements = new Set<string>();
  for (const piece of pieces(code)) {
    if (typeof piece === "string" || !("module" in piece)) continue;
    const from = quote(RUNTIME_PREFIX + piece.module);
    const clause =
      piece.name === "*" ? `* as ${localName(piece)}` : `{ ${piece.name} as ${localName(piece)} }`;
    statements.add(piece.name ? `import ${clause} from ${from};\n` : `import ${from};\n`);
  }
  return [...statements].join("");
}

/** Prints a module that holds none of the user's code. */
export const printGenerated = (code: Code): string =>
  [importsOf(code), ...pieces(code)]
    .map((piece) =>
      typeof piece === "string" ? piece : "module" in piece && piece.name ? localName(piece) : "",
    )
    .join("");

/** Prints a module, with its runtime imports and an inline source map that shows `contentOf` each source. */
export function printModule(body: Code, contentOf: (file: SourceFile) => string): string {
  const code = [declarationsOf(body), body];
  const map = new GenMapping();
  const sources = new Map<SourceFile, string>();
  let output = "";
  let line = 1;
  let lineStart = 0;

  const write = (text: string): void => {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      line++;
      lineStart = output.length + at + 1;
    }
    output += text;
  };

  for (const piece of [importsOf(code), ...pieces(code)]) {
    if (typeof piece === "string") write(piece);
    else if ("declare" in piece) write(piece.name);
    else if ("module" in piece) write(piece.name ? localName(piece) : "");
    else {
      // A template lies beside its module, so a bare file name is a path from there.
      const source = sources.get(piece.file) ?? encodeURIComponent(piece.file.path.replace(/.*[\\/]/, ""));
      sources.set(piece.file, source);
      for (const token of piece.text.matchAll(piece.verbatim ? /[\w$]+\s*|[^\w$]\s*/g : /.+/gs)) {
        const generated = { line, column: output.length - lineStart };
        addMapping(map, { source, generated, original: piece.file.position(piece.offset + token.index) });
        write(token[0]);
      }
    }
  }
  for (const [file, source] of sources) setSourceContent(map, source, contentOf(file));
  const encoded = Buffer.from(JSON.stringify(toEncodedMap(map))).toString("base64");
  return `${output}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
