import type { Values } from "../../bridge/wire/protocol.ts";
import type { DerivedFunctions } from "./definition.ts";
import { type Tracked, trackReads } from "./read-tracker.ts";

const memosByOwner = new WeakMap<object, Map<string, Tracked>>();

/** Adds each derived value as a getter, so that it is computed only if it is read and its inputs have changed. */
export function derive(derived: DerivedFunctions, variables: Values, owner: object): void {
  const memos = memosByOwner.get(owner) ?? new Map<string, Tracked>();
  memosByOwner.set(owner, memos);
  const computing: string[] = [];

  for (const [name, compute] of Object.entries(derived)) {
    // Later reads from the same variables need no comparing.
    let current: Tracked | undefined;
    const get = (): unknown => {
      if (computing.includes(name)) {
        const cycle = [...computing.slice(computing.indexOf(name)), name].join(" -> ");
        throw new Error(`Derived values form a cycle: ${cycle}. Compute one of them from state or props.`);
      }
      computing.push(name);
      try {
        const last = memos.get(name);
        current ??= !last || last[1](variables) ? trackReads(variables, compute) : last;
        memos.set(name, current);
        return current[0];
      } finally {
        computing.pop();
      }
    };
    // Not enumerable, or `...rest` in one derived value would read them all, itself included.
    Object.defineProperty(variables, name, { get, enumerable: false });
  }
}
