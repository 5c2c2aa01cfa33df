import type { Values } from "../../bridge/wire/protocol.ts";

/** What a computation read of one value. */
interface Reading {
  value: unknown;
  /** The properties that it read. With none, or if `whole`, the value's identity is what counts. */
  parts: Map<PropertyKey, Reading>;
  whole?: boolean;
  standIn?: object;
}

/** A result, and a test of whether other inputs could give another one. */
export type Tracked = [result: unknown, isOutdatedBy: (next: Values) => boolean];

const { isArray } = Array;

const isObject = (value: unknown): value is object => Object(value) === value;

/** An array, an object literal, or an object with no prototype such as `Object.groupBy` makes. */
const isPlain = (value: unknown): value is Values =>
  isArray(value) || (isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value));

const isCollection = (value: object): value is Map<unknown, unknown> | Set<unknown> =>
  value.constructor === Map || value.constructor === Set;

const unread = (value: unknown): Reading => ({ value, parts: new Map() });

const refuse = (): never => {
  throw new TypeError("A derived value cannot change what it reads. Copy it first, as in [...list].sort().");
};

/** Runs `compute` on a stand-in for `root` that records the paths that it reads. */
export function trackReads(root: Values, compute: (root: Values) => unknown): Tracked {
  // By the real object and by its stand-in.
  const readings = new WeakMap<object, Reading>();
  const top = unread(root);

  const standInFor = (reading: Reading, value: object): object => {
    // A collection counts as a whole. Its copy holds stand-ins, so that `chosen.has(item)` finds one.
    if (isCollection(value)) {
      return new (value.constructor as SetConstructor)([...value].map((item) => watch(unread(item))));
    }
    if (!isPlain(value)) return value;

    const { parts } = reading;
    const whole = <Answer>(answer: Answer): Answer => {
      reading.whole = true;
      return answer;
    };
    const read = (key: PropertyKey): Reading => {
      if (!parts.has(key)) parts.set(key, unread(value[key as string]));
      return parts.get(key) as Reading;
    };
    // A copy as the target frees the proxy from the invariants of a frozen object.
    return new Proxy(isArray(value) ? [...value] : { ...value }, {
      get: (_, key) => watch(read(key)),
      has: (_, key) => read(key).value !== undefined || whole(key in value),
      ownKeys: (target) => whole(Reflect.ownKeys(target)),
      getOwnPropertyDescriptor: (target, key) => whole(Object.getOwnPropertyDescriptor(target, key)),
      defineProperty: refuse,
      deleteProperty: refuse,
    });
  };

  const watch = (reading: Reading): unknown => {
    const { value } = reading;
    if (!isObject(value)) return value;
    const first = readings.get(value) ?? reading;
    // An object that is reached two ways may be compared by identity.
    if (first !== reading) first.whole = reading.whole = true;
    else if (!reading.standIn) {
      readings.set(value, reading);
      reading.standIn = standInFor(reading, value);
      readings.set(reading.standIn, reading);
    }
    return first.standIn;
  };

  const seen = new Set();
  /** Puts the real objects in place of the stand-ins that a result holds. All of each then counts. */
  const release = (result: unknown): unknown => {
    if (!isObject(result) || seen.has(result)) return result;
    const reading = readings.get(result);
    if (reading) {
      reading.whole = true;
      return reading.value;
    }
    seen.add(result);
    if (isCollection(result)) {
      const items = release([...result]) as [unknown, unknown][];
      result.clear();
      for (const item of items) result instanceof Map ? result.set(...item) : result.add(item);
    } else if (isPlain(result)) {
      for (const [key, item] of Object.entries(result)) Reflect.set(result, key, release(item));
    } else {
      // A function or an instance may hide stand-ins, and read more of them later.
      for (const part of top.parts.values()) part.whole = true;
    }
    return result;
  };

  const hasChanged = (reading: Reading, next: unknown): boolean => {
    const { value, parts, whole } = reading;
    if (Object.is(value, next)) return false;
    if (whole || !isPlain(next) || isArray(next) !== isArray(value)) return true;
    // Two objects that have become one would now compare as equal.
    if ((!parts.size && reading !== top) || (readings.get(next) ?? reading) !== reading) return true;
    readings.set(next, reading);
    // In the order of reading, so that a derived value behind a guard is not computed when the guard changed.
    return [...parts].some(([key, part]) => hasChanged(part, next[key as string]));
  };

  return [release(compute(watch(top) as Values)), (next) => hasChanged(top, next)];
}
