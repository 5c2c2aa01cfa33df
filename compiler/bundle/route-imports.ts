/** As long as `import`, so that the source maps stay right. */
const HELPER = "$$load";

const DYNAMIC_IMPORT = /\bimport(?=\("\.\/([^"]+)"\))/g;

/** Hands the chunks' own `import()` of other chunks to the loader, which can fetch a file again after a failure. */
export function routeImports(files: Map<string, string>): void {
  for (const [name, text] of files) {
    if (!name.endsWith(".js")) continue;
    const routed = text.replace(DYNAMIC_IMPORT, (call, file) => (files.has(file) ? HELPER : call));
    if (routed === text) continue;
    // An old site may have a `URL` of its own.
    const helper = `function ${HELPER}(file) { return Hologram.hub.import(import.meta.url.replace(/[^/]*$/, file)); }\n`;
    files.set(
      name,
      routed.replace(/(\/\/# sourceMappingURL=\S+\s*)?$/, (comment) => helper + comment),
    );
  }
}
