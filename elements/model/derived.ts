import type { Values } from "../../bridge/protocol.ts";
import type { DerivedFunctions } from "./definition.ts";
import { hasChanged, type Reading, trackReads } from "./read-tracker.ts";

type Memos = Map<string, [value: unknown, reading: Reading]>;

const memosByOwner = new WeakMap<object, Memos>();

/** Adds each derived value as a getter, so that it is computed only if it is read and its inputs have changed. */
export function derive(derived: DerivedFunctions, variables: Values, owner: object): void {
  const memos: Memos = memosByOwner.get(owner) ?? new Map();
  memosByOwner.set(owner, memos);
  const computing: string[] = [];

  for (const [name, compute] of Object.entries(derived)) {
    const get = (): unknown => {
      if (computing.includes(name)) {
        const cycle = [...computing.slice(computing.indexOf(name)), name].join(" -> ");
        throw new Error(`Derived values form a cycle: ${cycle}. Compute one of them from state or props.`);
      }
      computing.push(name);
      try {
        let memo = memos.get(name);
        // A value that read nothing never changes.
        if (!memo || ((memo[1].parts.size || memo[1].whole) && hasChanged(memo[1], variables))) {
          memo = trackReads(variables, compute);
          memos.set(name, memo);
        }
        // Later reads from the same variables need no comparing.
        memo[1].value = variables;
        return memo[0];
      } finally {
        computing.pop();
      }
    };
    Object.defineProperty(variables, name, { get, enumerable: false });
  }
}
