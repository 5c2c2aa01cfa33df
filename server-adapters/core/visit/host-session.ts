import { decode } from "../../../bridge/wire/decode.ts";
import { encode } from "../../../bridge/wire/encode.ts";
import type { Session } from "../cookies/session-cookie.ts";
import { quoted } from "../http/refusal.ts";

/** express-session keeps its cookie's settings, its id and its methods beside the data. */
const isData = (host: object, key: string): boolean =>
  key !== "cookie" && (!(key in host) || Object.prototype.propertyIsEnumerable.call(host, key));

/** Hosts store JSON, so a Date or a Map is kept in its tagged form. */
const toTexts = (session: Session): Map<string, string> =>
  new Map([...session].map(([key, value]) => [key, encode(value, `session.${key}`)]));

/** One request's view of the host's own session, such as that of express-session. */
export class HostSession {
  /** Text, because a handler may alter a value in place and put it back. */
  #known = new Map<string, string>();

  constructor(private readonly current: () => object) {}

  /** A copy, so that a handler that alters a value and then fails leaves the host's as it was. */
  read(): Session {
    const host = this.current();
    const data = Object.entries(host).filter(([key]) => isData(host, key));
    const session = new Map(decode(JSON.stringify(data)) as [string, unknown][]);
    this.#known = toTexts(session);
    return session;
  }

  /** Writes only what handlers changed, so that the host's own changes meanwhile are kept. */
  write(session: Session): void {
    const host = this.current();
    const texts = toTexts(session);
    const taken = [...texts.keys()].find((key) => !isData(host, key));
    if (taken)
      throw new TypeError(`The host's session uses the key ${quoted(taken)} itself. Choose another.`);
    for (const key of this.#known.keys()) if (!texts.has(key)) Reflect.deleteProperty(host, key);
    for (const [key, text] of texts)
      if (text !== this.#known.get(key)) Reflect.set(host, key, JSON.parse(text));
    this.#known = texts;
  }
}
