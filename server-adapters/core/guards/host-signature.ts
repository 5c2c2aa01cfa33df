import { jwtVerify, SignJWT } from "jose";
import type { Locals } from "../../../elements/model/server-types.ts";
import { type Incoming, viewOf } from "../http/exchange.ts";
import { isRecord } from "../http/untrusted-json.ts";

export const HOST_HEADER = "x-holo-host";

/** What a signed request is: a browser's through a proxy, the host's own, or ours to the host. */
export type SignedScope = "proxy" | "render" | "forward";

const AUDIENCE = "hologram-islands";
const LIFETIME_SECONDS = 60;
const LONGEST_LIFETIME_SECONDS = 300;

/** The header by which a host and this server vouch for a request to each other: a JWT under the shared secret. */
export class HostSignature {
  readonly #keys: Uint8Array[];

  constructor(secrets: string[]) {
    this.#keys = secrets.map((secret) => new TextEncoder().encode(secret));
  }

  sign(scope: SignedScope): Promise<string> {
    return new SignJWT({ scope, locals: {} })
      .setProtectedHeader({ alg: "HS256", typ: "JWT" })
      .setAudience(AUDIENCE)
      .setExpirationTime(`${LIFETIME_SECONDS}s`)
      .sign(this.#keys[0]);
  }

  /** The claims of a request's header. One that is forged, expired or absent gives none. */
  async verify(incoming: Incoming): Promise<{ scope: unknown; locals: Locals } | undefined> {
    const token = incoming.header(HOST_HEADER);
    for (const key of token ? this.#keys : []) {
      const options = { algorithms: ["HS256"], audience: AUDIENCE, requiredClaims: ["exp"] };
      const claims = (await jwtVerify(token as string, key, options).catch(() => undefined))?.payload;
      if (!claims || (claims.exp as number) > Date.now() / 1000 + LONGEST_LIFETIME_SECONDS) continue;
      return { scope: claims.scope, locals: isRecord(claims.locals) ? claims.locals : {} };
    }
    return undefined;
  }

  /** The request, with what the host has signed among its locals. */
  withLocals(incoming: Incoming): Incoming {
    if (!incoming.header(HOST_HEADER)) return incoming;
    const locals = async (): Promise<Locals> => ({
      ...(await incoming.locals()),
      ...(await this.verify(incoming))?.locals,
    });
    return { ...viewOf(incoming), locals };
  }
}
