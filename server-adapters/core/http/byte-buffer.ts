/** Bytes that arrive in pieces. They are copied together, since a sender could make a million pieces of one byte. */
export class ByteBuffer {
  #store: Uint8Array = new Uint8Array(0);
  length = 0;

  /** `expected` is a length beyond which no spare room is made. `onGrowth` hears of room before it is made. */
  constructor(
    private readonly expected: number,
    private readonly onGrowth?: (bytes: number) => void,
  ) {}

  get bytes(): Uint8Array {
    return this.length === this.#store.length ? this.#store : this.#store.subarray(0, this.length);
  }

  add(piece: Uint8Array): void {
    const needed = this.length + piece.length;
    if (this.length === 0) {
      this.onGrowth?.(needed);
      this.#store = piece;
    } else {
      if (needed > this.#store.length) this.#grow(needed);
      this.#store.set(piece, this.length);
    }
    this.length = needed;
  }

  #grow(needed: number): void {
    const size = needed > this.expected ? 2 * needed : Math.min(2 * needed, this.expected);
    this.onGrowth?.(size - this.#store.length);
    const larger = new Uint8Array(size);
    larger.set(this.bytes);
    this.#store = larger;
  }
}
