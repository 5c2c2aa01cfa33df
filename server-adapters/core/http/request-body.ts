import { ByteBuffer } from "./byte-buffer.ts";
import type { BodySource, Incoming } from "./exchange.ts";
import { measureJson } from "./json-size.ts";
import { bodyTooLarge, Refusal } from "./refusal.ts";

/** Reads a body only as far as it is asked to, within `limit` bytes and the request's allowance. */
export class BodyReader {
  /** The whole body, where one of the host's parsers has read it and left text or a value. */
  text?: string;
  readonly #source: BodySource;
  readonly #buffer: ByteBuffer;

  constructor(
    private readonly incoming: Incoming,
    private readonly limit: number,
    private readonly tooLarge = bodyTooLarge,
  ) {
    const announced = Number(incoming.header("content-length"));
    if (announced > limit) throw tooLarge(limit);
    // Room is claimed as bytes come, for a length costs nothing to announce.
    this.#buffer = new ByteBuffer(announced || limit, (bytes) => incoming.allowance?.take(bytes));
    this.#source = incoming.body();
  }

  /** What has been read so far. */
  get bytes(): Uint8Array {
    return this.#buffer.bytes;
  }

  /** Reads another piece, and tells whether there was one. */
  async readMore(): Promise<boolean> {
    const { allowance } = this.incoming;
    const piece = await (allowance?.whileArriving(this.#source.read()) ?? this.#source.read());
    if (piece === undefined) return false;
    const size = typeof piece === "string" ? new TextEncoder().encode(piece).length : piece.length;
    if (this.#buffer.length + size > this.limit) throw this.tooLarge(this.limit);
    if (typeof piece === "string") {
      allowance?.take(size);
      this.text = piece;
    } else if (size > 0) this.#buffer.add(piece);
    return true;
  }

  close(): void {
    this.#source.close();
  }
}

export async function readBody(incoming: Incoming, limit: number): Promise<Uint8Array | string> {
  const reader = new BodyReader(incoming, limit);
  try {
    while (await reader.readMore());
    return reader.text ?? reader.bytes;
  } finally {
    reader.close();
  }
}

/** Claims the room that JSON will take once it is decoded. */
export function takeRoomToDecode(incoming: Incoming, json: Uint8Array | string): void {
  incoming.allowance?.take(measureJson(json).bytes);
}

/** Another site's page cannot send this type without a preflight, which only allowed origins are granted. */
export async function readJsonBody(incoming: Incoming, limit: number): Promise<Uint8Array | string> {
  if (!/^application\/json\s*(;|$)/i.test(incoming.header("content-type") ?? ""))
    throw new Refusal(415, "unsupported_media_type", "Send the body with Content-Type: application/json.");
  const json = await readBody(incoming, limit);
  takeRoomToDecode(incoming, json);
  return json;
}
