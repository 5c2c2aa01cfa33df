import type { CookieOptions } from "../../../elements/model/server-types.ts";
import { setCookieLine } from "../cookies/cookie-rules.ts";
import { OpenedCookies } from "../cookies/opened-cookies.ts";
import type { SessionOptions } from "../cookies/session-cookie.ts";
import { Signer } from "./signer.ts";

/**
 * Keeps `sessionId` in a cookie of its own: writing it into the session would undo a concurrent command's changes.
 * It is signed, so knowing another visitor's id does not make it one's own.
 */
export class SessionIdCookie {
  readonly name: string;
  readonly #signer: Signer<{ id: string }>;
  readonly #opened = new OpenedCookies();

  constructor(
    secrets: string[],
    sessionCookieName: string,
    private readonly sameSite: SessionOptions["sameSite"],
  ) {
    this.name = `${sessionCookieName}_id`;
    this.#signer = new Signer(secrets, "hologram-islands session id v1");
  }

  async open(cookie: string): Promise<string | undefined> {
    const id = this.#opened.get(cookie) ?? (await this.#signer.verify(cookie))?.id;
    if (id) this.#opened.set(cookie, id);
    return id;
  }

  /** The `Set-Cookie` value. It has no Max-Age, so that it cannot lapse under an open tab. */
  async seal(id: string, attributes: CookieOptions): Promise<string> {
    const { name, sameSite } = this;
    return setCookieLine(name, await this.#signer.sign({ id }), { sameSite, ...attributes });
  }
}
