/** Characters of cookies and their contents: about 10,000 small sessions, or 300 of the largest. */
const CAPACITY = 2_000_000;

/**
 * The contents of the latest genuine cookies, since opening one costs as much as the rest of a command.
 * They are text, so each request decodes values of its own. Expiry is for the caller to check each time.
 */
export class OpenedCookies {
  readonly #texts = new Map<string, string>();
  #size = 0;

  get(cookie: string): string | undefined {
    return this.#texts.get(cookie);
  }

  set(cookie: string, text: string): void {
    if (this.#texts.has(cookie)) return;
    // A copy, because a slice of the Cookie header would keep all of that header in memory.
    this.#texts.set(structuredClone(cookie), text);
    this.#size += cookie.length + text.length;
    for (const [oldest, itsText] of this.#texts) {
      if (this.#size <= CAPACITY) break;
      this.#texts.delete(oldest);
      this.#size -= oldest.length + itsText.length;
    }
  }
}
