import { once } from "node:events";
import { get } from "node:http";
import { buffer } from "node:stream/consumers";

/** A GET that, unlike `fetch`, neither tidies the path nor decompresses the body. */
export async function rawGet(origin, path, headers = {}) {
  const [response] = await once(get(origin, { path, headers }), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}
