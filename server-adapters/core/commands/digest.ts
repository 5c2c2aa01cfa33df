/** Not imported, because the core also runs in browsers, under msw. */
const nodeCrypto = globalThis.process?.getBuiltinModule?.("node:crypto");

/** An upload must not hold up other requests. */
const LONGEST_HASHED_AT_ONCE = 64 * 1024;

/** SHA-256, in base 64. Web Crypto goes through the thread pool, which costs more than hashing a command does. */
export async function digest(data: Uint8Array | string): Promise<string> {
  if (nodeCrypto && data.length <= LONGEST_HASHED_AT_ONCE) return nodeCrypto.hash("sha256", data, "base64");
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return btoa(
    String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource))),
  );
}
