import { type JWTPayload, jwtVerify, SignJWT } from "jose";
import { deriveKey } from "../cookies/derive-key.ts";

/** Signs JWTs with keys that serve one purpose only, so that no token passes for another kind. */
export class Signer<Claims extends object> {
  #keys?: Promise<CryptoKey[]>;

  constructor(
    private readonly secrets: string[],
    private readonly purpose: string,
  ) {}

  async sign(claims: Claims): Promise<string> {
    const [newest] = await this.#derived();
    return new SignJWT(claims as JWTPayload).setProtectedHeader({ alg: "HS256" }).sign(newest);
  }

  /** A token that is forged or expired gives nothing. */
  async verify(token: string): Promise<Claims | undefined> {
    for (const key of await this.#derived()) {
      const verified = await jwtVerify(token, key, { algorithms: ["HS256"] }).catch(() => undefined);
      if (verified) return verified.payload as Claims;
    }
  }

  #derived(): Promise<CryptoKey[]> {
    const derive = (secret: string) =>
      deriveKey(secret, this.purpose, { name: "HMAC", hash: "SHA-256", length: 256 }, ["sign", "verify"]);
    this.#keys ??= Promise.all(this.secrets.map(derive));
    return this.#keys;
  }
}
