import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const { features: ALL_FEATURES, vectors } = JSON.parse(
  readFileSync(new URL("../../docs/protocol/vectors.json", import.meta.url), "utf8"),
);

export { vectors };

/** The origin that a backend with the feature "cors" must allow. */
export const ALLOWED_ORIGIN = "https://allowed.example";

const joined = (pieces) =>
  pieces.map((piece) => (typeof piece === "string" ? piece : piece.repeat.repeat(piece.times))).join("");

function bodyOf({ json, text, parts }) {
  if (!parts) return text ? joined(text) : JSON.stringify(json);
  const form = new FormData();
  for (const { name, filename, type, text } of parts) {
    form.append(name, filename ? new File([joined(text)], filename, { type }) : joined(text));
  }
  return form;
}

function toRequest(request, endpoint, jar, extraHeaders) {
  const headers = new Headers(extraHeaders);
  for (const [name, value] of Object.entries<string>(request.headers ?? {})) {
    headers.set(name, value.replace("{origin}", new URL(endpoint).origin));
  }
  const cookies = [headers.get("cookie"), ...jar.values()].filter(Boolean);
  if (cookies.length > 0) headers.set("cookie", cookies.join("; "));
  const { method, path } = request;
  return new Request(`${endpoint}/${path}`, { method, headers, body: bodyOf(request), redirect: "manual" });
}

function keepCookies(jar, response) {
  for (const line of response.headers.getSetCookie()) {
    const [pair] = line.split(";");
    const [name] = pair.split("=");
    if (/=$/.test(pair) || /;\s*max-age=0\b/i.test(line)) jar.delete(name);
    else jar.set(name, pair);
  }
}

const at = (json, pointer) =>
  pointer
    .split("/")
    .slice(1)
    .reduce((value, key) => value?.[key], json);

function check(expected, response, text, previous, step) {
  const label = (what) => `step ${step}, ${what}; the reply was ${response.status} ${text.slice(0, 300)}`;
  expect(response.status, label("status")).toBe(expected.status);
  for (const [name, wanted] of Object.entries(expected.headers ?? {})) {
    const value = response.headers.get(name);
    if (wanted === null) expect(value, label(name)).toBeNull();
    for (const part of [wanted ?? []].flat() as string[]) {
      expect(value?.toLowerCase() ?? "", label(name)).toContain(part.toLowerCase());
    }
  }
  for (const secret of expected.excludes ?? []) expect(text, label("excludes")).not.toContain(secret);
  if (expected.status === 204) return;

  expect(response.headers.get("content-type") ?? "", label("content-type")).toMatch(/^application\/json/);
  const json = JSON.parse(text);
  expect(Object.prototype.toString.call(json), label("body")).toBe("[object Object]");
  if (expected.status >= 400) expect(json.error?.message, label("message")).toBeTypeOf("string");
  for (const [pointer, value] of Object.entries(expected.values ?? {})) {
    expect(at(json, pointer), label(pointer)).toEqual(value);
  }
  for (const pointer of expected.present ?? [])
    expect(at(json, pointer) ?? null, label(pointer)).not.toBeNull();
  for (const pointer of expected.absent ?? []) expect(at(json, pointer) ?? null, label(pointer)).toBeNull();
  if (expected.previous) expect(text === previous, label("previous")).toBe(expected.previous === "same");
}

export interface Backend {
  /** The URL that the protocol's routes are under, with no trailing slash. */
  endpoint: string;
  /** Default: `fetch`. */
  send?(request: Request): Promise<Response>;
  /** Added to every request, such as the host's CSRF token and the cookie that goes with it. */
  headers?: Record<string, string>;
}

/** Plays one vector as a new visitor, and rejects at the first reply that differs. */
export async function runVector({ steps }, { endpoint, send = fetch, headers }: Backend) {
  const jar = new Map();
  let previous: string | undefined;
  for (const [index, { request, response: expected }] of steps.entries()) {
    const response = await send(toRequest(request, endpoint, jar, headers));
    const text = await response.text();
    keepCookies(jar, response);
    check(expected, response, text, previous, index + 1);
    previous = text;
  }
}

/** Declares a test for each core vector and each of `features`. `backend` is called once for every vector. */
export function testVectors(backend: () => Backend | Promise<Backend>, features: string[] = ALL_FEATURES) {
  const unknown = features.filter((feature) => !ALL_FEATURES.includes(feature));
  if (unknown.length > 0) throw new Error(`The vectors have no feature ${unknown.join(", ")}.`);
  for (const vector of vectors) {
    if (vector.feature !== "core" && !features.includes(vector.feature)) continue;
    test(`${vector.feature}: ${vector.name}`, async () => runVector(vector, await backend()));
  }
}
