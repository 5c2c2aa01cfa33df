import { componentSource } from "./project.ts";

/** A package with state, as `dayjs` and `Chart` have. */
const PACKAGE = `let word = "public";
  export const lib = { set(next) { word = next; }, use(plugin) { word = plugin.word; }, get: () => word };
  export const plugin = { word: "extended" };
  export function configure(next) { word = next; }
  export class Client { constructor(key) { this.key = key; } verify() {} }`;

/**
 * An island in a folder of its own. Its template shows `shown`, and its `serverInit` records `server`.
 * `TOPSECRET` gets the name added, and "pkg" is a package that no other case shares.
 */
export function caseFiles(name, { top = "", shown = "label()", server = "0", files = {} }) {
  const options = `tag: "x-${name}", serverInit: async (_, c) => { globalThis.revealed["${name}"] = ${server}; return c; },`;
  const own = { "a.ts": componentSource(`{${shown}}`, options, top), ...files };
  const personal = (text) =>
    text.replaceAll("TOPSECRET", `TOPSECRET_${name}_`).replaceAll('"pkg"', `"pkg-${name}"`);
  return {
    ...Object.fromEntries(Object.entries(own).map(([path, text]) => [`${name}/${path}`, personal(text)])),
    [`../node_modules/pkg-${name}/package.json`]: '{ "type": "module", "main": "index.js" }',
    [`../node_modules/pkg-${name}/index.js`]: PACKAGE,
  };
}

globalThis.revealed ??= {};

/** What the server's code of a case saw when it was last rendered. */
export const revealed = (name) => globalThis.revealed[name];
