export interface Limits {
  /** Bytes of JSON in a request. Default: 1 MB. */
  body: number;
  /** Bytes of a command that has files, all told. Default: 10 MB. */
  upload: number;
  /** Files in one command. Default: 100. */
  files: number;
  /** Levels that a request's values may nest. Default: 100. */
  nesting: number;
  /** Islands in one request for `remoteInit`. Default: 100. */
  batch: number;
  /** Subscriptions of one tab. Default: 100. */
  subscriptions: number;
  /** Bytes of events that a tab has not read, beyond which it is disconnected. Default: 1 MB. */
  backlog: number;
  /** Bytes of memory that the requests being answered may hold together, once decoded. Default: 128 MB. */
  inFlight: number;
}

export const DEFAULT_LIMITS: Limits = {
  body: 1024 * 1024,
  upload: 10 * 1024 * 1024,
  files: 100,
  nesting: 100,
  batch: 100,
  subscriptions: 100,
  backlog: 1024 * 1024,
  inFlight: 128 * 1024 * 1024,
};

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`There is no option limits.${name}. Use: ${Object.keys(limits).join(", ")}.`);
    }
    if (value === undefined) continue;
    // Every comparison with NaN or "1mb" is false, which would lift the limit.
    if (!Number.isSafeInteger(value) || value < 0) {
      throw new TypeError(`The option limits.${name} must be a whole number.`);
    }
    if (name === "inFlight" && value === 0)
      throw new TypeError("The option limits.inFlight must be above 0.");
    limits[name as keyof Limits] = value;
  }
  return limits;
}
