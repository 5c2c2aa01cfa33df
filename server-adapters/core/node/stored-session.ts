import type { IncomingMessage, ServerResponse } from "node:http";

type Data = Record<string, unknown>;
type Done = (error?: unknown) => void;

/** What express-session adds to a request. */
interface SessionRequest extends IncomingMessage {
  session?: Data & { save?(done?: Done): unknown };
  sessionID?: string;
  sessionStore?: {
    get?(id: string, done: (error?: { code?: string } | null, data?: Data | null) => void): void;
  };
}

/**
 * Keeps express-session from saving this request's session, and from setting its cookie. It does neither for a
 * request with no id, whereas removing the session would destroy it under `unset: "destroy"`.
 */
export function leaveSessionAlone(response: ServerResponse): void {
  const request: SessionRequest = response.req;
  const id = request.sessionID;
  if (!request.sessionStore || id === undefined) return;
  request.sessionID = undefined;
  // For the host's log.
  response.prependOnceListener("finish", () => {
    request.sessionID ??= id;
  });
}

const GONE = Symbol("gone");

/** `undefined` where the store failed, which express-session reports when it saves. */
type Reading = Map<string, string> | typeof GONE | undefined;

/** The key `cookie` holds express-session's own settings, which change with every request. */
const textsOf = (data: Data): Map<string, string> =>
  new Map(
    Object.entries(data).flatMap(([key, value]) =>
      key === "cookie" || value === undefined ? [] : [[key, JSON.stringify(value)]],
    ),
  );

/**
 * express-session saves a session whole when its response ends, which undoes what other requests have done
 * since it was loaded, such as a logout. This brings it up to date first.
 */
export class StoredSession {
  static readonly #watched = new WeakMap<ServerResponse, StoredSession>();

  /** Begins to watch a request's session, if express-session loaded one from its store. */
  static watch(response: ServerResponse): StoredSession | undefined {
    const { session, sessionID, sessionStore, headers }: SessionRequest = response.req;
    if (!session?.save || !sessionID || !sessionStore?.get) return;
    // No other request knows of a new session.
    if (![sessionID, encodeURIComponent(sessionID)].some((id) => headers.cookie?.includes(id))) return;
    const watched = StoredSession.#watched.get(response) ?? new StoredSession(response, session, sessionID);
    StoredSession.#watched.set(response, watched);
    return watched;
  }

  readonly #request: SessionRequest;
  /** What the store held at the start. The session may differ already, through the host's middleware. */
  #base: Promise<Reading>;
  #isBaseOld = false;
  #isSettled = false;

  private constructor(
    private readonly response: ServerResponse,
    private readonly session: NonNullable<SessionRequest["session"]>,
    private readonly id: string,
  ) {
    this.#request = response.req;
    this.#base = this.#read().finally(() => {
      this.#isBaseOld = true;
    });
    const save = session.save?.bind(session);
    Object.defineProperty(session, "save", {
      configurable: true,
      writable: true,
      value: (done: Done = () => {}) => {
        if (this.#isSettled) return save?.(done);
        this.#refresh()
          .then((isAlive) => (isAlive ? save?.(done) : done()))
          .catch(done);
        return session;
      },
    });
  }

  /** For a response that ends at once. Under `rolling`, its headers would give the browser an ended session's id. */
  async settle(): Promise<void> {
    // The host has replaced or ended the session in this very request.
    if (this.#request.session !== this.session) return;
    if (!(await this.#refresh())) leaveSessionAlone(this.response);
    this.#isSettled = true;
  }

  /** Takes the store's value for each key that this request has not changed. Tells whether the session still exists. */
  async #refresh(): Promise<boolean> {
    const [base, stored] = await Promise.all([this.#base, this.#isBaseOld ? this.#read() : this.#base]);
    if (stored === GONE) return false;
    if (!stored || !base || base === GONE) return true;
    const ours = textsOf(this.session);
    for (const key of new Set([...base.keys(), ...stored.keys()])) {
      const text = stored.get(key);
      if (ours.get(key) !== base.get(key) || ours.get(key) === text) continue;
      if (text === undefined) delete this.session[key];
      else this.session[key] = JSON.parse(text);
    }
    this.#base = Promise.resolve(textsOf(this.session));
    return true;
  }

  #read(): Promise<Reading> {
    return new Promise<Data | null | undefined>((resolve, reject) =>
      this.#request.sessionStore?.get?.(this.id, (error, data) =>
        // express-session takes this code for a missing session too.
        error && error.code !== "ENOENT" ? reject(error) : resolve(data),
      ),
    )
      .then((data) => (data ? textsOf(data) : GONE))
      .catch(() => undefined);
  }
}
