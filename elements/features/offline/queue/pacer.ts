const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 30_000;

/** How a round of sending ended. Unless it is "done" there is a retry, and "stuck" holds new entries back until then. */
export type Round = "done" | "unfinished" | "stuck";

/** Decides when to send: one round at a time, and with a growing pause after each that leaves work undone. */
export class Pacer {
  #isSending = false;
  #isStuck = false;
  /** What came up during a round. */
  #wanted?: "send" | "wake";
  #failures = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly sendRound: () => Promise<Round>,
    private readonly retry: () => void,
  ) {}

  /** An entry got through, so the next pause is the shortest again. */
  resetBackoff(): void {
    this.#failures = 0;
  }

  /** Sends without waiting for the pause to end. */
  wake(): void {
    this.#isStuck = false;
    if (this.#isSending) this.#wanted = "wake";
    else this.send();
  }

  async send(): Promise<void> {
    if (this.#isSending) this.#wanted ??= "send";
    if (this.#isSending || this.#isStuck) return;
    clearTimeout(this.#timer);
    this.#isSending = true;
    const round = await this.sendRound().catch((): Round => "unfinished");
    const wanted = this.#wanted;
    this.#wanted = undefined;
    this.#isSending = false;
    this.#isStuck = round === "stuck";
    if (round === "done") this.resetBackoff();
    if (wanted === "wake" || (wanted && !this.#isStuck)) return this.wake();
    if (round === "done") return;
    const longest = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS);
    // Browsers that lost the server together must not all come back together.
    this.#timer = setTimeout(() => this.retry(), (longest * (1 + Math.random())) / 2);
  }
}
