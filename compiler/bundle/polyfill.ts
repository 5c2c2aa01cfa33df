import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The custom elements polyfill, as a file that only a browser without them fetches. */
export function polyfillFile(): [name: string, text: string] {
  const path = createRequire(import.meta.url).resolve(
    "@webcomponents/webcomponentsjs/bundles/webcomponents-ce.js",
  );
  // It is loaded as a module, where `this` is not the window.
  const text = readFileSync(path, "utf8")
    .replace(/\/\/# sourceMappingURL=.*/, "")
    .replace(/\.call\(this\);\s*$/, ".call(window);\n");
  return [`polyfill-${createHash("sha256").update(text).digest("hex").slice(0, 8).toUpperCase()}.js`, text];
}
