import type { UserId } from "../../../elements/model/server-types.ts";

const PURPOSE = "hologram-islands owner v1\n";

const encoder = new TextEncoder();

/** 7 and "7" are one user, since hosts and sessions differ on that. Elixir may store an atom, which is an object. */
export const userKey = (id: UserId | undefined): string =>
  id === undefined ? "" : `:${typeof id === "object" ? JSON.stringify(id) : id}`;

/** Names users to browsers, which store the name, without telling their ids. */
export class Owners {
  readonly #keys: Promise<CryptoKey>[];

  constructor(secrets: string[]) {
    this.#keys = secrets.map((secret) =>
      crypto.subtle.importKey("raw", encoder.encode(secret), { name: "HMAC", hash: "SHA-256" }, false, [
        "sign",
      ]),
    );
  }

  /** A user's name under each secret, newest first. Nobody's only name is "". */
  async namesOf(id: UserId | undefined): Promise<string[]> {
    if (id === undefined) return [""];
    const text = encoder.encode(PURPOSE + userKey(id));
    return Promise.all(
      this.#keys.map(async (key) => {
        const digest = new Uint8Array(await crypto.subtle.sign("HMAC", await key, text), 0, 16);
        return [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("");
      }),
    );
  }
}
