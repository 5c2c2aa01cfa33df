/** A name, or a namespace and a name: `["Shop", "cart"]` is the key `"Shop.cart"`. */
export type ContextKey = string | readonly string[];

export const contextKey = (key: ContextKey): string => [key].flat().join(".");
