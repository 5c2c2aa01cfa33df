import type { Code } from "../code.ts";
import type { SourceFile, Span } from "../source-file.ts";
import { VARIABLES } from "../template/language.ts";

/** The name under which a checking module has `vocabulary.ts`. */
export const VOCABULARY = "$$check";

/** Each `@name` is a constant of its own, because only a constant stays narrowed inside a callback. */
export const VARIABLE_PREFIX = `${VARIABLES}_`;

interface Stretch {
  start: number;
  /** Absent where errors are repeats. */
  source?: { file: SourceFile; offset: number };
  verbatim?: boolean;
}

/** The text of a checking module, with the way back from each of its offsets to the sources. */
export class CheckingText {
  text = "";
  private readonly stretches: Stretch[] = [];

  /** What the code does not itself trace to a source is put down to `span`. */
  write(span: Span, code: Code): void {
    const source = { file: span.file, offset: span.start };
    if (Array.isArray(code)) for (const part of code) this.write(span, part);
    else if (typeof code === "string") this.add(code, { source });
    else if (!("text" in code)) this.add(`${VOCABULARY}.${code.name}`, { source });
    else {
      const { text, verbatim } = code;
      this.add(verbatim ? text : text.replace(`${VARIABLES}.`, () => VARIABLE_PREFIX), {
        source: code,
        verbatim,
      });
    }
  }

  /** For a second copy of the module's own code, whose errors are reported at the first. */
  repeat(text: string): void {
    this.add(text, {});
  }

  private add(text: string, stretch: Omit<Stretch, "start">): void {
    if (text) this.stretches.push({ ...stretch, start: this.text.length });
    this.text += text;
  }

  sourceOf(offset: number): Stretch["source"] {
    const stretch = this.stretches.findLast(({ start }) => start <= offset);
    if (!stretch?.source || !stretch.verbatim) return stretch?.source;
    return { file: stretch.source.file, offset: stretch.source.offset + offset - stretch.start };
  }
}
