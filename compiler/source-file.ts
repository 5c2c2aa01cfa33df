import { readFileSync } from "node:fs";
import { BuildError } from "./diagnostics.ts";

export class SourceFile {
  private lineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Lines count from 1 and columns from 0, as in source maps. */
  position(offset: number): { line: number; column: number } {
    this.lineStarts ??= [0, ...[...this.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    let low = 0;
    for (let high = this.lineStarts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.lineStarts[low] };
  }

  span({ start, end }: Range): Span {
    return { file: this, start, end };
  }
}

export interface Range {
  start: number;
  end: number;
}

export interface Span extends Range {
  file: SourceFile;
}

/** A piece of source as a front end knows it, with what first led to it. */
export interface Step {
  span: Span;
  name: string;
  cause?: Step;
}

export const contains = (range: Range, offset: number): boolean =>
  offset >= range.start && offset < range.end;

function refuseEncoding(file: string, encoding: string, line?: number): never {
  const message = `This file is not UTF-8: it looks like ${encoding}.`;
  throw new BuildError([{ code: "encoding", file, line, message, remedy: "Save it as UTF-8." }]);
}

function decodeSource(path: string, bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") refuseEncoding(path, "UTF-32");
  const encoding = mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : "utf-8";
  if (encoding === "utf-8" && bytes.subarray(0, 4).includes(0)) {
    refuseEncoding(path, "UTF-16 or UTF-32 without a byte-order mark");
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") refuseEncoding(path, "damaged UTF-16");
    const line = bytes.toString().split("\ufffd")[0].split("\n").length;
    refuseEncoding(path, "a legacy code page such as Windows-1252 (Latin-1)", line);
  }
}

/** The one place that reads sources: it drops a byte-order mark and makes every line end in LF. */
export const readSource = (path: string): SourceFile =>
  new SourceFile(path, decodeSource(path, readFileSync(path)).replace(/\r\n?/g, "\n"));
