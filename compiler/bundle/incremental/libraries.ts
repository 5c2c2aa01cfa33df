import { readFileSync, statSync } from "node:fs";
import { dirname, extname, relative } from "node:path";
import type { Plugin } from "esbuild";
import { quote, RUNTIME_PREFIX } from "../../code.ts";
import { PACKAGE_NAME } from "../../typescript/module.ts";
import { isInstalled } from "../../typescript/project.ts";
import type { ClientBundler } from "../client.ts";
import { filesOf } from "../client-outputs.ts";
import { dataRead } from "../data-files.ts";
import { type Bundle, filesRead, generatedPlugin } from "../run-esbuild.ts";
import { stableName } from "./file-names.ts";
import { type Link, NAMESPACE } from "./links.ts";

interface Facade {
  link: Link;
  names: Set<string>;
  /** A file that imports it, unless it is the runtime's. */
  importer?: string;
}

const FACADE_SUFFIX = "?facade-";
/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 20;

function facadeCode({ link, names }: Facade): string {
  const from = quote(link.specifier);
  // `import()` adopts a module that exports `then`, and so gives the library's own namespace.
  if (link.kind === "dynamic")
    return `export const then = (...handlers) => import(${from}).then(...handlers);`;
  const clauses = [...names].sort().map((name) => (name === NAMESPACE ? `* as "*"` : `{ ${quote(name)} }`));
  return clauses.map((clause) => `export ${clause} from ${from};\n`).join("") || `import ${from};`;
}

/** What the project's modules take from outside: the runtime, packages and data. Each gets a file that re-exports it. */
export class Facades {
  readonly byName = new Map<string, Facade>();

  constructor(private readonly workingFolder: string) {}

  /** Gives the name of the file to import instead. */
  add(link: Link, file: string | undefined): string {
    const { specifier, kind } = link;
    const importer = specifier === PACKAGE_NAME || specifier.startsWith(RUNTIME_PREFIX) ? undefined : file;
    // A file's folder and extension decide what a specifier means, and what a CommonJS default export is.
    const place = importer ? relative(this.workingFolder, dirname(importer)) + extname(importer) : "";
    const name = stableName(`${kind} ${place}/${specifier}`);
    const facade = this.byName.get(name) ?? { link, names: new Set(), importer };
    this.byName.set(name, facade);
    for (const imported of link.names) facade.names.add(imported);
    return `${name}.js`;
  }
}

/** A facade is loaded as its importer with a suffix, so that esbuild treats the two alike. */
const facadePlugin = (codes: Map<string, string>): Plugin => ({
  name: "hologram-facades",
  setup(build) {
    build.onLoad({ filter: /./, namespace: "file" }, ({ path, suffix }) =>
      codes.has(path + suffix) ? { contents: codes.get(path + suffix), loader: "js" } : undefined,
    );
  },
});

/** Packages are too large to read each time, and are not edited twice in one tick of the file clock. */
function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats ? "" : isInstalled(path) ? `${stats.ctimeMs}` : readFileSync(path, "latin1");
}

export interface Libraries {
  bundle: Bundle;
  files: Map<string, string>;
  /** The paths that it was made from. */
  inputs: string[];
}

/** One bundle behind all facades, so that each library is there once. It is kept until they or its files change. */
export class LibraryBundle {
  #kept?: Libraries & { key: string; stamps: string[] };

  async update(facades: Facades, bundler: ClientBundler): Promise<Libraries> {
    const { project, folder, split } = bundler.compiled;
    const entries = [...facades.byName]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([name, facade]) => ({
        name,
        id: facade.importer ? facade.importer + FACADE_SUFFIX + name : `generated:${name}`,
        code: facadeCode(facade),
        resolved: facade.importer && project.resolve(facade.importer, facade.link.specifier),
      }));
    const key = quote([
      entries.map(({ name, code, resolved }) => [name, code, resolved]),
      [...dataRead(split.browser)],
    ]);
    const kept = this.#kept;
    // The code of a package of components depends on what the project uses of it.
    const isCurrent =
      kept?.key === key &&
      kept.inputs.every((path, index) => !project.modules.has(path) && stampOf(path) === kept.stamps[index]);
    if (isCurrent) return kept;

    const startedAt = Date.now();
    const bundle = await bundler.bundle({
      entryPoints: entries.map(({ id, name }) => ({ in: id, out: name })),
      entryNames: "[name]",
      format: "esm",
      splitting: true,
      plugins: [
        generatedPlugin(new Map(entries.map(({ name, code }) => [name, code])), folder),
        facadePlugin(new Map(entries.map(({ id, code }) => [id, code]))),
        ...bundler.plugins(),
      ],
    });
    const inputs = filesRead(bundle, bundler.workingFolder).filter((path) => !path.includes(FACADE_SUFFIX));
    const libraries = { bundle, inputs, files: filesOf([bundle]) };
    const stamps = inputs.map(stampOf);
    // A file that was saved meanwhile may be newer than the bundle.
    const isSettled = inputs.every(
      (path) => (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) < startedAt - CLOCK_SLACK_MS,
    );
    this.#kept = isSettled ? { ...libraries, key, stamps } : undefined;
    return libraries;
  }
}
