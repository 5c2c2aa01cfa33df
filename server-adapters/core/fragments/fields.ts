import qs from "qs";
import type { Values } from "../../../bridge/protocol.ts";
import type { Incoming } from "../exchange.ts";
import type { Limits } from "../limits.ts";
import { invalidRequest, Refusal } from "../refusal.ts";
import { readBody } from "../request-body.ts";
import { decodeUntrusted } from "../untrusted-json.ts";

const MOST_FIELDS = 1000;
const DEEPEST_NAME = 10;
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i;

type Field = [name: string, value: string];

function nest(fields: Field[]): Values {
  if (fields.length > MOST_FIELDS)
    throw new Refusal(413, "too_many_fields", `A request may hold ${MOST_FIELDS} fields.`);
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
function flatten(name: string, value: unknown): Field[] {
  if (typeof value !== "object" || value === null) return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, item]) => {
    if (Array.isArray(value) && typeof item !== "object")
      return flatten(name.replace(/(\[\])?$/, "[]"), item);
    return flatten(name ? `${name}[${key}]` : key, item);
  });
}

async function formFields(body: Uint8Array | string, type: string): Promise<Field[]> {
  if (body.length === 0) return [];
  if (!FORM_TYPE.test(type))
    throw new Refusal(415, "unsupported_media_type", "Send the fields as a form: URL-encoded or multipart.");
  // What the host's parser has read arrives as JSON.
  if (typeof body === "string" && body.startsWith("{")) return flatten("", decodeUntrusted(body));
  try {
    const form = await new Response(body as BodyInit, { headers: { "content-type": type } }).formData();
    return [...form].filter((field): field is Field => typeof field[1] === "string");
  } catch {
    throw invalidRequest("The form cannot be read.");
  }
}

/** The query's fields, and over them the form's. */
export async function readFields(incoming: Incoming, limits: Limits): Promise<Values> {
  const query = nest([...new URL(incoming.request().url).searchParams]);
  if (incoming.method !== "POST") return query;
  const body = await readBody(incoming, limits.body);
  return { ...query, ...nest(await formFields(body, incoming.header("content-type") ?? "")) };
}
