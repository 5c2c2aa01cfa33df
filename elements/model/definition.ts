import type { Revivers } from "../../bridge/wire/decode.ts";
import type { Values } from "../../bridge/wire/protocol.ts";
import type { PropSpecs } from "./prop-spec.ts";

export type DerivedFunctions = Record<string, (variables: Values) => unknown>;

/** What the compiler's output for a component has on both sides. */
export interface Definition {
  tag: string;
  props?: PropSpecs;
  state?: Values | ((props: Values) => Values);
  derived?: DerivedFunctions;
  stores?: Values;
  /** How its language reads tagged values. */
  revivers?: Revivers;
  /** Converts a context value for other islands and elements. */
  toHost?(value: unknown): unknown;
  styles?: string | readonly string[];
  /** Adds the derived values to `variables`. `owner` is the instance that they are memoised for. */
  derive?(derived: DerivedFunctions, variables: Values, owner: object): void;
}

export const initialState = ({ state }: Definition, props: Values): Values =>
  typeof state === "function" ? state(props) : { ...state };

/** What `@name` reads in a template. State shadows a prop of the same name. */
export function templateVariables(
  definition: Definition,
  props: Values,
  state: Values,
  owner: object,
): Values {
  const variables = { ...props, ...state };
  definition.derive?.(definition.derived as DerivedFunctions, variables, owner);
  return variables;
}
