import type { Values } from "../../bridge/wire/protocol.ts";
import { type Definition, initialState } from "./definition.ts";

type Part = Definition & { actions?: Values };

/** Joins a component with its mixins. The build refuses the collisions that it can see; this refuses the rest. */
export function applyMixins(own: Part & { mixins: Part[] }): Part {
  const parts = [...own.mixins, own];

  const merge = (groups: (object | undefined)[]): Values => {
    const entries = groups.flatMap((group) => Object.entries(group ?? {}));
    const names = entries.map(([name]) => name);
    const twice = names.find((name, index) => names.indexOf(name) !== index);
    if (twice) throw new Error(`<${own.tag}> gets ${twice} twice from its mixins and itself. Rename one.`);
    return Object.fromEntries(entries);
  };

  const derived = merge(parts.map((part) => part.derived));
  return {
    ...own,
    actions: merge(parts.map((part) => part.actions)),
    derived: derived as Part["derived"],
    derive: parts.find((part) => part.derive)?.derive,
    state(props) {
      const shared = own.mixins.map((part) => initialState(part, props));
      const state = merge([...shared, initialState(own, props)]);
      merge([state, derived]);
      // Only the component's own state may start from a prop of the same name.
      merge([own.props, ...shared, derived]);
      return state;
    },
  };
}
