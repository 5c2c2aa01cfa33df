import { basename } from "node:path";
import { type Diagnostic, diagnostic } from "../diagnostics.ts";
import { readSource, type SourceFile } from "../source-file.ts";
import { type CheckingText, VARIABLE_PREFIX } from "./checking-text.ts";
import type { TscError } from "./tsc.ts";

/** `tsc` gives only where an error starts, so the frame marks the name or the string that stands there. */
const TOKEN = /^(?:[@:]?[\p{L}\d_$]+|"[^"\n]*")/u;

const SYNTAX_ERROR = /^(?:\S+|Expression|Identifier|Declaration or statement) expected\.$/;

const offsetIn = (text: string, line: number, column: number): number =>
  text.split("\n", line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);

function toDiagnostic(
  { code, message, place }: TscError,
  generated: Map<string, CheckingText>,
): Diagnostic | undefined {
  const text = message.replaceAll(VARIABLE_PREFIX, "@");
  if (!place) return diagnostic(code, undefined, text, "");
  const checking = generated.get(place.path);
  let source: { file: SourceFile; offset: number } | undefined;
  if (checking) source = checking.sourceOf(offsetIn(checking.text, place.line, place.column));
  else {
    const file = readSource(place.path);
    source = { file, offset: offsetIn(file.text, place.line, place.column) };
  }
  if (!source) {
    // After a syntax error tsc checks no types, so to drop one would be to pass unchecked code.
    const remedy = "Write the component's options as plain properties.";
    return SYNTAX_ERROR.test(text)
      ? diagnostic(code, undefined, `${basename(place.path)} cannot be checked: ${text}`, remedy)
      : undefined;
  }
  const { file, offset } = source;
  const length = TOKEN.exec(file.text.slice(offset))?.[0].length ?? 1;
  return diagnostic(code, file.span({ start: offset, end: offset + length }), text, "");
}

/** Puts errors at their places in the sources. */
export const toDiagnostics = (errors: TscError[], generated: Map<string, CheckingText>): Diagnostic[] =>
  errors.flatMap((error) => toDiagnostic(error, generated) ?? []);

/** Each once, in the order of their places. */
export function inOrder(all: Diagnostic[]): Diagnostic[] {
  const unique = new Map(all.map((item) => [[item.file, item.line, item.column, item.message].join(), item]));
  return [...unique.values()].sort(
    (a, b) =>
      (a.file ?? "").localeCompare(b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
