import type { Values } from "../../bridge/protocol.ts";

/** What a computation read of one value. */
export interface Reading {
  value: unknown;
  /** The properties that it read. With none, or if `whole`, the value's identity is what counts. */
  parts: Map<PropertyKey, Reading>;
  whole?: boolean;
}

const isPlain = (value: unknown): value is Values =>
  Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);

/** Whether a computation that made these reads could give another result for `next`. */
export function hasChanged({ value, parts, whole }: Reading, next: unknown): boolean {
  if (Object.is(value, next)) return false;
  if (whole || !parts.size || !isPlain(next) || Array.isArray(next) !== Array.isArray(value)) return true;
  // In the order of reading, so that a derived value behind a guard is not computed when the guard changed.
  for (const [key, part] of parts) if (hasChanged(part, next[key as string])) return true;
  return false;
}

/** Runs `compute` on a stand-in for `root` that records the paths that it reads. */
export function trackReads(
  root: Values,
  compute: (root: Values) => unknown,
): [result: unknown, reading: Reading] {
  const standIns = new Map<unknown, object>();
  // By the real object and by its stand-in.
  const readings = new Map<unknown, Reading>();

  const watch = (reading: Reading): unknown => {
    const { value, parts } = reading;
    if (!isPlain(value)) return value;
    const earlier = readings.get(value);
    if (earlier) {
      // An object that is reached two ways may be compared by identity.
      if (earlier !== reading) earlier.whole = reading.whole = true;
      return standIns.get(value);
    }
    const read = (key: PropertyKey): Reading => {
      if (!parts.has(key)) parts.set(key, { value: value[key as string], parts: new Map() });
      return parts.get(key) as Reading;
    };
    // An empty target frees the proxy from the invariants of a frozen object.
    const standIn = new Proxy(Array.isArray(value) ? [] : {}, {
      get: (_, key) => watch(read(key)),
      has(_, key) {
        if (read(key).value === undefined) reading.whole = true;
        return key in value;
      },
      ownKeys() {
        reading.whole = true;
        return Reflect.ownKeys(value);
      },
      getOwnPropertyDescriptor(target, key) {
        reading.whole = true;
        const descriptor = Reflect.getOwnPropertyDescriptor(value, key);
        return (
          descriptor && {
            configurable: !Object.hasOwn(target, key),
            enumerable: descriptor.enumerable,
            writable: true,
            value: descriptor.value,
          }
        );
      },
      set() {
        throw new TypeError(
          "A derived value cannot change what it reads. Copy it first, as in [...list].sort().",
        );
      },
    });
    standIns.set(value, standIn);
    readings.set(value, reading).set(standIn, reading);
    return standIn;
  };

  /** Puts the real objects in place of the stand-ins that a result holds. All of each then counts. */
  const seen = new Set();
  const release = (result: unknown): unknown => {
    const reading = readings.get(result);
    if (reading) {
      reading.whole = true;
      return reading.value;
    }
    if (!(result instanceof Object) || seen.has(result)) return result;
    seen.add(result);
    if (result instanceof Map || result instanceof Set) {
      const entries = [...result.entries()].map((entry) => entry.map(release));
      result.clear();
      for (const [key, item] of entries) result instanceof Map ? result.set(key, item) : result.add(item);
    } else if (!isPlain(result)) return result;
    for (const [key, item] of Object.entries(result)) {
      const real = release(item);
      if (real !== item) Reflect.set(result, key, real);
    }
    return result;
  };

  const reading: Reading = { value: root, parts: new Map() };
  return [release(compute(watch(reading) as Values)), reading];
}
