import qs from "qs";
import type { Values } from "../../../bridge/wire/protocol.ts";
import type { Incoming } from "../http/exchange.ts";
import type { Limits } from "../http/limits.ts";
import { bodyTooLarge, invalidRequest, Refusal } from "../http/refusal.ts";
import { readBody, takeRoomToDecode } from "../http/request-body.ts";
import { decodeUntrusted } from "../http/untrusted-json.ts";

const MOST_FIELDS = 1000;
const DEEPEST_NAME = 10;
const LEVEL_BYTES = 256;
/** For a key such as 1000, V8 makes a slot for every number below it. For far larger ones it does not. */
const LARGEST_DENSE_KEY = 1100;
const SLOT_BYTES = 12;
const MOST_SLOTS = 2_000_000;
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i;

type Field = [name: string, value: string];

const tooManyFields = (): Refusal =>
  new Refusal(413, "too_many_fields", `A request may hold ${MOST_FIELDS} fields.`);

function slotsFor(name: string): number {
  const keys = name.split("[", DEEPEST_NAME + 1).map((key) => parseInt(key, 10));
  return keys.reduce((sum, key) => sum + (key > 0 && key <= LARGEST_DENSE_KEY ? key : 0), 0);
}

function nest(fields: Field[], incoming: Incoming): Values {
  if (fields.length > MOST_FIELDS) throw tooManyFields();
  const slots = fields.reduce((sum, [name]) => sum + slotsFor(name), 0);
  if (slots > MOST_SLOTS)
    throw new Refusal(
      413,
      "too_many_fields",
      "The fields' names hold too many large indexes. Send them as JSON.",
    );
  incoming.allowance?.take(SLOT_BYTES * slots);
  for (const [name, value] of fields) {
    // Each level of a name becomes an object, and the value may be a prop's JSON.
    incoming.allowance?.take(2 * name.length + LEVEL_BYTES * name.split("[", DEEPEST_NAME + 1).length);
    takeRoomToDecode(incoming, value);
  }
  try {
    // qs leaves out the names of Object.prototype's members.
    return qs.parse(`${new URLSearchParams(fields)}`, {
      depth: DEEPEST_NAME,
      strictDepth: true,
      parameterLimit: MOST_FIELDS,
      arrayLimit: MOST_FIELDS,
    });
  } catch {
    throw new Refusal(400, "too_deep", `A field's name may nest ${DEEPEST_NAME} levels deep.`);
  }
}

/** Undoes a body parser's work, so that props do not depend on which one the host has. */
function flatten(parsed: unknown, limit: number): Field[] {
  const fields: Field[] = [];
  // A name is repeated for everything below it, so the fields can be far longer than their JSON.
  let size = 0;
  const add = (name: string, value: unknown): void => {
    size += name.length;
    if (size > limit) throw bodyTooLarge(limit);
    if (typeof value !== "object" || value === null) {
      if (fields.push([name, String(value)]) > MOST_FIELDS) throw tooManyFields();
      return;
    }
    for (const [key, item] of Object.entries(value)) {
      if (Array.isArray(value) && typeof item !== "object")
        add(name.endsWith("[]") ? name : `${name}[]`, item);
      else add(name ? `${name}[${key}]` : key, item);
    }
  };
  add("", parsed);
  return fields;
}

function countFields(urlEncoded: Uint8Array | string): number {
  const text = typeof urlEncoded === "string" ? urlEncoded : new TextDecoder().decode(urlEncoded);
  return text.split(/&+/, MOST_FIELDS + 3).filter(Boolean).length;
}

async function formFields(incoming: Incoming, limit: number): Promise<Field[]> {
  const body = await readBody(incoming, limit);
  const type = incoming.header("content-type") ?? "";
  if (body.length === 0) return [];
  if (!FORM_TYPE.test(type))
    throw new Refusal(415, "unsupported_media_type", "Send the fields as a form: URL-encoded or multipart.");
  // What the host's parser has read arrives as JSON.
  if (typeof body === "string" && body.startsWith("{")) return flatten(decodeUntrusted(body), limit);
  // The parser has no limit of its own, and makes an object for each field.
  if (/^application/i.test(type) && countFields(body) > MOST_FIELDS) throw tooManyFields();
  try {
    const form = await new Response(body as BodyInit, { headers: { "content-type": type } }).formData();
    return [...form].filter((field): field is Field => typeof field[1] === "string");
  } catch {
    throw invalidRequest("The form cannot be read.");
  }
}

/** The query's fields, and over them the form's. */
export async function readFields(incoming: Incoming, limits: Limits): Promise<Values> {
  const query = nest([...new URL(incoming.request().url).searchParams], incoming);
  if (incoming.method !== "POST") return query;
  return { ...query, ...nest(await formFields(incoming, limits.body), incoming) };
}
