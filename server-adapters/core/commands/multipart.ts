import type { Incoming } from "../http/exchange.ts";
import type { Limits } from "../http/limits.ts";
import { bodyTooLarge, Refusal } from "../http/refusal.ts";
import { BodyReader } from "../http/request-body.ts";

const BOUNDARY = /;\s*boundary=("?)([\w'()+,./:=? -]{1,70})\1\s*(;|$)/i;
/** Tells, without parsing it, whether a part may be the command. */
const COMMAND_HEADER = /^content-disposition:.*\bname="?command\b/im;
const LONGEST_HEADERS = 1024;

/** One character for each byte, so that offsets in the text are those of the bytes. */
const bytewise = new TextDecoder("latin1");

const malformed = (): Refusal =>
  new Refusal(
    400,
    "malformed_multipart",
    'An upload is multipart/form-data, with JSON in one field "command".',
  );

const tooLarge = (limit: number): Refusal =>
  new Refusal(413, "upload_too_large", `The upload is over the limit of ${limit} bytes.`);

const consumed = (): Refusal =>
  new Refusal(
    415,
    "upload_consumed",
    "One of the site's body parsers has read the upload, and its bytes are lost. Mount Hologram before that parser.",
  );

export const isMultipart = (incoming: Incoming): boolean =>
  /^multipart\/form-data\s*(;|$)/i.test(incoming.header("content-type") ?? "");

/**
 * A command that has files: the field "command" holds its JSON, and every other part a file. It is read in two
 * steps, so that middleware can refuse it before its files arrive. This finds the parts; the platform parses them.
 */
export class Upload {
  readonly #boundary: string;
  readonly #reader: BodyReader;
  /** The offset of each delimiter found so far. */
  readonly #delimiters: number[] = [];
  #searchFrom = 0;
  #json?: string;

  constructor(
    private readonly incoming: Incoming,
    private readonly limits: Limits,
  ) {
    const boundary = BOUNDARY.exec(incoming.header("content-type") ?? "")?.[2];
    if (!boundary) throw malformed();
    this.#boundary = boundary;
    this.#reader = new BodyReader(incoming, limits.upload, tooLarge);
  }

  /** Reads to the end of the field "command". Browsers send it first. */
  async readJson(): Promise<string> {
    for (let part = 0; this.#json === undefined; part++) {
      while (this.#delimiters.length < part + 2) if (!(await this.#readMore())) throw malformed();
      this.#json = await this.#commandIn(this.#delimiters[part], this.#delimiters[part + 1]);
    }
    if (new TextEncoder().encode(this.#json).length > this.limits.body) throw bodyTooLarge(this.limits.body);
    return this.#json;
  }

  /** Reads the rest. Gives the whole body as it was sent, and the files by the name of their part. */
  async readFiles(): Promise<{ raw: Uint8Array; files: Map<string, File> }> {
    while (await this.#readMore());
    const raw = this.#reader.bytes;
    // Each file is a copy.
    this.incoming.allowance?.take(raw.length);
    const form = await this.#parse(raw as BodyInit);
    // A backend that this is forwarded to might take another command than middleware has accepted.
    const commands = form.getAll("command");
    if (commands.length !== 1 || commands[0] !== this.#json) throw malformed();
    return {
      raw,
      files: new Map([...form].filter((part): part is [string, File] => part[1] instanceof File)),
    };
  }

  close(): void {
    this.#reader.close();
  }

  async #readMore(): Promise<boolean> {
    if (!(await this.#reader.readMore())) return false;
    if (this.#reader.text) throw consumed();
    const delimiter = `--${this.#boundary}`;
    const start = this.#searchFrom;
    const text = bytewise.decode(this.#reader.bytes.subarray(start));
    let after = 0;
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, after)) {
      // The parser has no limit of its own, and makes an object for each part.
      if (this.#delimiters.push(start + at) > this.limits.files + 2)
        throw new Refusal(413, "too_many_files", `A command may hold ${this.limits.files} files.`);
      after = at + delimiter.length;
    }
    // The next piece may complete a delimiter.
    this.#searchFrom = start + Math.max(after, text.length - delimiter.length + 1);
    return true;
  }

  async #commandIn(start: number, end: number): Promise<string | undefined> {
    const part = this.#reader.bytes.subarray(start, end);
    const [headers] = bytewise.decode(part.subarray(0, LONGEST_HEADERS)).split("\r\n\r\n", 1);
    if (!COMMAND_HEADER.test(headers)) return undefined;
    if (part.length > this.limits.body + LONGEST_HEADERS) throw bodyTooLarge(this.limits.body);
    const json = (await this.#parse(new Blob([part as BlobPart, `--${this.#boundary}--\r\n`]))).get(
      "command",
    );
    return typeof json === "string" ? json : undefined;
  }

  async #parse(body: BodyInit): Promise<FormData> {
    const headers = { "content-type": `multipart/form-data; boundary="${this.#boundary}"` };
    try {
      return await new Response(body, { headers }).formData();
    } catch {
      throw malformed();
    }
  }
}
