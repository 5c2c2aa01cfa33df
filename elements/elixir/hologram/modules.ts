/** Filled by the compiler for the modules that the program has as values, by their whole names. */
export const routes = /* @__PURE__ */ new Map<string, string>();
export const definitions = /* @__PURE__ */ new Map<string, () => unknown>();
