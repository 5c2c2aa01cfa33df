import type { Incoming } from "../exchange.ts";
import type { Limits } from "../limits.ts";
import { bodyTooLarge, Refusal } from "../refusal.ts";
import { readBody } from "../request-body.ts";

export interface CommandBody {
  /** As it was sent. */
  raw: Uint8Array | string;
  json: Uint8Array | string;
  /** By the name of their part. */
  files?: Map<string, File>;
}

const BOUNDARY = /;\s*boundary=("?)([\w'()+,./:=? -]{1,70})\1\s*(;|$)/i;

const malformed = (): Refusal =>
  new Refusal(
    400,
    "malformed_multipart",
    'An upload is multipart/form-data, with JSON in the field "command".',
  );

export const isMultipart = (incoming: Incoming): boolean =>
  /^multipart\/form-data\s*(;|$)/i.test(incoming.header("content-type") ?? "");

/** Reads a command that has files: the field "command" holds its JSON, and every other part a file. */
export async function readMultipart(incoming: Incoming, limits: Limits): Promise<CommandBody> {
  const boundary = BOUNDARY.exec(incoming.header("content-type") ?? "")?.[2];
  if (!boundary) throw malformed();
  const raw = await readUpload(incoming, limits.upload);

  // The parser has no limit of its own, and makes an object for each part.
  const mostDelimiters = limits.files + 2;
  const pieces = new TextDecoder().decode(raw).split(`--${boundary}`, mostDelimiters + 2);
  if (pieces.length - 1 > mostDelimiters) {
    throw new Refusal(413, "too_many_files", `A command may hold ${limits.files} files.`);
  }

  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const form = await new Response(raw as BodyInit, { headers }).formData().catch(() => undefined);
  const json = form?.get("command");
  if (!form || typeof json !== "string") throw malformed();
  if (new TextEncoder().encode(json).length > limits.body) throw bodyTooLarge(limits.body);
  return {
    raw,
    json,
    files: new Map([...form].filter((part): part is [string, File] => part[1] instanceof File)),
  };
}

async function readUpload(incoming: Incoming, limit: number): Promise<Uint8Array> {
  let raw: Uint8Array | string;
  try {
    raw = await readBody(incoming, limit);
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== 413) throw error;
    throw new Refusal(413, "upload_too_large", `The upload is over the limit of ${limit} bytes.`);
  }
  if (typeof raw !== "string") return raw;
  if (!raw) throw malformed();
  throw new Refusal(
    415,
    "upload_consumed",
    "One of the site's body parsers has read the upload, and its bytes are lost. Mount Hologram before that parser.",
  );
}
