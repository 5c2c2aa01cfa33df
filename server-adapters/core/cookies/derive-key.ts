const encoder = new TextEncoder();

/** A key that serves one purpose only. Browsers hold what these keys made, so the derivation cannot change. */
export async function deriveKey(
  secret: string,
  purpose: string,
  algorithm: AesKeyAlgorithm | HmacImportParams,
  usages: KeyUsage[],
): Promise<CryptoKey> {
  return crypto.subtle.deriveKey(
    { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info: encoder.encode(purpose) },
    await crypto.subtle.importKey("raw", encoder.encode(secret), "HKDF", false, ["deriveKey"]),
    algorithm,
    false,
    usages,
  );
}
