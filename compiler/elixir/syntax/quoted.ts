import type { SyntaxNode } from "@lezer/common";

const NAMED_ESCAPES: Record<string, string> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  d: "\x7f",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
  v: "\v",
  "\n": "",
};

/** Text with its escapes replaced. `\xHH` is a byte, so a run of them has to be UTF-8. */
export const readEscapes = (text: string): string =>
  text.replace(
    /(?:\\x[\da-fA-F]{2})+|\\u\{([\da-fA-F]+)\}|\\u([\da-fA-F]{4})|\\(.)/gsu,
    (run, braced, four, other) => {
      if (other !== undefined) return NAMED_ESCAPES[other] ?? other;
      return braced || four
        ? String.fromCodePoint(Number.parseInt(braced ?? four, 16))
        : decodeURIComponent(run.replaceAll("\\x", "%"));
    },
  );

export interface Quoted {
  /** As written, but for a heredoc's indentation. */
  parts: (string | SyntaxNode)[];
  start: number;
  end: number;
  closer: string;
  indent: number;
}

/** Cuts the quoted text that lies between `from` and `to`, delimiters included, at its interpolations. */
export function readQuoted(source: string, node: SyntaxNode, from: number, to: number): Quoted {
  const isHeredoc = /^("""|''')/.test(source.slice(from, from + 3)) && to - from >= 6;
  const width = isHeredoc ? 3 : 1;
  const [start, end] = [from + width, to - width];
  const indent = isHeredoc ? end - source.lastIndexOf("\n", end) - 1 : 0;
  const parts: Quoted["parts"] = [];
  let position = start;
  for (const interpolation of node.getChildren("Interpolation")) {
    parts.push(source.slice(position, interpolation.from), interpolation);
    position = interpolation.to;
  }
  parts.push(source.slice(position, end));

  const indentation = new RegExp(`\\n[ \\t]{0,${indent}}`, "g");
  const dedented = parts.map((part, index) => {
    if (typeof part !== "string" || !isHeredoc) return part;
    const text = part.replace(indentation, "\n");
    return index ? text : text.slice(text.indexOf("\n") + 1);
  });
  return { parts: dedented, start, end, closer: source.slice(end, to), indent };
}
