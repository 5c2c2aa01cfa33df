import { jwtVerify, SignJWT } from "jose";
import type { Locals, UserId } from "../../../elements/model/server-types.ts";
import { type Incoming, viewOf } from "../http/exchange.ts";
import { isRecord } from "../http/untrusted-json.ts";

export const HOST_HEADER = "x-holo-host";

/** What a signed request is: a browser's through a proxy, the host's own, or ours to the host. */
export type SignedScope = "proxy" | "render" | "forward";

interface Claims {
  scope: unknown;
  locals: Locals;
  user?: UserId;
}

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
  async verify(incoming: Incoming): Promise<Claims | undefined> {
    const token = incoming.header(HOST_HEADER);
    for (const key of token ? this.#keys : []) {
      const options = { algorithms: ["HS256"], audience: AUDIENCE, requiredClaims: ["exp"] };
      const claims = (await jwtVerify(token as string, key, options).catch(() => undefined))?.payload;
      if (!claims || (claims.exp as number) > Date.now() / 1000 + LONGEST_LIFETIME_SECONDS) continue;
      const { scope, locals, user } = claims;
      const isUser = typeof user === "string" || typeof user === "number";
      return { scope, locals: isRecord(locals) ? locals : {}, user: isUser ? user : undefined };
    }
    return undefined;
  }

  /** The request, with the locals and the user that the host has signed. */
  withClaims(incoming: Incoming): Incoming {
    if (!incoming.header(HOST_HEADER)) return incoming;
    let verified: Promise<Claims | undefined> | undefined;
    const claims = (): Promise<Claims | undefined> => (verified ??= this.verify(incoming));
    return {
      ...viewOf(incoming),
      locals: async () => ({ ...(await incoming.locals()), ...(await claims())?.locals }),
      hostUser: async () => (await claims())?.user,
    };
  }
}
