import { type Code, original } from "../code.ts";
import type { Range, SourceFile, Span } from "../source-file.ts";

/** A template's text, with the way back from its offsets to those of the file that holds it. */
export class TemplateText {
  readonly text: string;
  /** The offsets in `text` before which the file has a backslash. */
  private readonly escapes: number[] = [];

  /** `escaped` matches the backslashes that belong to the host language's string syntax. */
  constructor(
    readonly file: SourceFile,
    private readonly range: Range = { start: 0, end: file.text.length },
    escaped?: RegExp,
  ) {
    const raw = file.text.slice(range.start, range.end);
    this.text = escaped
      ? raw.replace(escaped, (_backslash, offset: number) => {
          this.escapes.push(offset - this.escapes.length);
          return "";
        })
      : raw;
  }

  span(start: number, end = start + 1): Span {
    const inFile = (offset: number): number =>
      this.range.start + offset + this.escapes.filter((at) => at <= offset).length;
    return { file: this.file, start: inFile(start), end: end > start ? inFile(end - 1) + 1 : inFile(start) };
  }

  /** This stretch of the text as generated code that maps back to the file. */
  code(start: number, end: number): Code {
    const cuts = [start, ...this.escapes.filter((at) => at > start && at < end), end];
    return cuts.slice(1).map((cut, index) => original(this.file, this.span(cuts[index], cut)));
  }
}
