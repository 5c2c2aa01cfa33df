import remapping from "@jridgewell/remapping";
import { minifySync } from "oxc-minify";

/** Takes a further few percent off what esbuild has minified, and keeps the source maps right. */
export function minifyFurther(files: Map<string, string>, isClassicScript: (name: string) => boolean): void {
  for (const [name, text] of [...files]) {
    const map = files.get(`${name}.map`);
    if (!name.endsWith(".js")) continue;
    const result = minifySync(name, text, {
      module: !isClassicScript(name),
      compress: { target: "es2022" },
      // A classic script is read in the encoding of the host's page.
      codegen: { removeWhitespace: true, asciiOnly: isClassicScript(name), legalComments: "eof" },
      sourcemap: Boolean(map),
    });
    if (result.errors.length) continue;
    files.set(name, map ? `${result.code}\n//# sourceMappingURL=${name}.map` : result.code);
    if (map) files.set(`${name}.map`, remapping([result.map as never, map], () => null).toString());
  }
}
