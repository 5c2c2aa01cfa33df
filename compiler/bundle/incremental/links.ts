import { parseSync } from "oxc-parser";
import type { Range } from "../../source-file.ts";

/** Stands for a whole module among imported names. */
export const NAMESPACE = "*";

/** An import or a re-export in compiled code. The range is that of its string literal. */
export interface Link extends Range {
  specifier: string;
  kind: "static" | "dynamic" | "export-all";
  names: string[];
  /** The `* as local` of a namespace import. */
  namespace?: Range & { local: string };
}

/** The links of a module that esbuild has printed, in order. It prints `export { x } from` as an import. */
export function readLinks(code: string): Link[] {
  const { staticImports, staticExports, dynamicImports } = parseSync("module.mjs", code).module;
  const links = staticImports.map(({ start, moduleRequest, entries }): Link => {
    const names = entries.map(({ importName: { kind, name } }) =>
      kind === "Default" ? "default" : (name ?? NAMESPACE),
    );
    const local = entries[names.indexOf(NAMESPACE)]?.localName;
    const namespace = local && { start: code.indexOf("*", start), end: local.end, local: local.value };
    return { ...moduleRequest, specifier: moduleRequest.value, kind: "static", names, namespace };
  });
  for (const { moduleRequest, exportName } of staticExports.flatMap(({ entries }) => entries)) {
    if (moduleRequest && exportName.kind === "None")
      links.push({ ...moduleRequest, specifier: moduleRequest.value, kind: "export-all", names: [] });
  }
  for (const { moduleRequest } of dynamicImports) {
    // A computed specifier is the browser's to resolve, as it is in a bundle.
    const specifier = /^"([^"\\]*)"$/.exec(code.slice(moduleRequest.start, moduleRequest.end))?.[1];
    if (specifier) links.push({ ...moduleRequest, specifier, kind: "dynamic", names: [] });
  }
  return links.sort((one, other) => one.start - other.start);
}

export interface Destination {
  file: string;
  /** The file exports the namespace under the name `NAMESPACE`, and is not itself the module. */
  isFacade: boolean;
}

/** Points each link at its file. No line moves, so the source map still fits. */
export function rewriteLinks(
  code: string,
  links: Link[],
  destinationOf: (link: Link) => Destination,
): string {
  let rewritten = "";
  let copied = 0;
  const replace = ({ start, end }: Range, text: string): void => {
    rewritten += code.slice(copied, start) + text;
    copied = end;
  };
  for (const link of links) {
    const { file, isFacade } = destinationOf(link);
    if (isFacade && link.namespace) replace(link.namespace, `{ "${NAMESPACE}" as ${link.namespace.local} }`);
    replace(link, `"./${file}"`);
  }
  return rewritten + code.slice(copied);
}
