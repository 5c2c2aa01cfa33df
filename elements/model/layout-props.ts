import type { Values } from "../../bridge/wire/protocol.ts";

/** A layout reads the page's params and state. Fixed props are defaults for those; computed ones have the last word. */
export const layoutProps = (variables: Values, own?: Values | ((variables: Values) => Values)): Values =>
  typeof own === "function" ? { ...variables, ...own(variables) } : { ...own, ...variables };
