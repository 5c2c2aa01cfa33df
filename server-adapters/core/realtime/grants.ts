import type { Channel } from "../../../elements/model/realtime-types.ts";
import { Signer } from "./signer.ts";

/** How long a bound grant lasts unless a connected tab renews it, and so how long a removal must be kept. */
export const BOUND_LIFETIME_MS = 24 * 3600_000;
/** Anyone may use an unbound grant, which is what lets a public page be cached. */
const UNBOUND_LIFETIME_MS = 30 * BOUND_LIFETIME_MS;

/** The server's permission to hear a channel. */
export interface Grant {
  channel: Channel;
  cid?: string;
  /** The topics of the identities that its holder must have. */
  holder: string[];
  /** When it was first given. A later removal ends it, however often it has been renewed. */
  at: number;
  /** The topic of the `instanceId` that a handler saw, where the request did not tell which tab it was for. */
  alias?: string;
}

type Claims = Grant & { exp: number };

export class Grants {
  readonly #signer: Signer<Claims>;

  constructor(secrets: string[]) {
    // Cached HTML holds grants: a new format needs a new purpose, and a reader for this one.
    this.#signer = new Signer(secrets, "hologram-islands grant v1");
  }

  sign(grant: Grant): Promise<string> {
    return this.#signer.sign({ ...grant, exp: Math.ceil((Date.now() + lifetimeOf(grant)) / 1000) });
  }

  /** The grant, if a visitor with these identities may use it. `isAging` once it is due for renewal. */
  async open(token: string, identities: string[]): Promise<{ grant: Grant; isAging: boolean } | undefined> {
    const claims = await this.#signer.verify(token);
    if (!claims?.holder.every((identity) => identities.includes(identity))) return;
    const { exp, ...grant } = claims;
    return { grant, isAging: exp * 1000 - Date.now() < lifetimeOf(grant) - 3600_000 };
  }
}

const lifetimeOf = ({ holder }: Grant): number => (holder.length ? BOUND_LIFETIME_MS : UNBOUND_LIFETIME_MS);
