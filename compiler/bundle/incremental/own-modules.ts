import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Message, Plugin } from "esbuild";
import { RUNTIME_PREFIX } from "../../code.ts";
import type { CompiledProject } from "../../compile.ts";
import { emitModule } from "../../typescript/emit-module.ts";
import { isInstalled, isServerFile } from "../../typescript/project.ts";
import type { ClientBundler } from "../client.ts";
import { filesOf } from "../client-outputs.ts";
import { generatedPlugin } from "../run-esbuild.ts";
import { loaderFor } from "../source-plugin.ts";
import { stableName } from "./file-names.ts";
import { type Link, readLinks } from "./links.ts";

/** One of the project's modules, compiled with its imports left as they are. */
interface Compiled {
  /** All that the output depends on. */
  source: string;
  settings: string;
  file: string;
  code: string;
  map: string;
  links: Link[];
  exports: string[];
  warnings: Message[];
  /** False for CommonJS, and for a module that takes in others by a pattern. */
  standsAlone: boolean;
}

export interface OwnModule extends Compiled {
  /** For each link that leads to another of the project's modules, its id. */
  targets: Map<Link, string>;
}

const GENERATED = "generated:";
const ELIXIR = /\.ex\?[^/\\]+$/;

/** An id is a path, `path.ex?Module` or `generated:tag`. */
export const fileOf = (id: string): string | undefined =>
  id.startsWith(GENERATED) ? undefined : id.replace(ELIXIR, ".ex");

const folderOf = (id: string, { folder }: CompiledProject): string => {
  const file = fileOf(id);
  return file ? dirname(file) : folder;
};

function targetOf(id: string, { specifier }: Link, compiled: CompiledProject): string | undefined {
  // The meaning of `#name` may depend on the platform, which is for esbuild to judge.
  if (specifier.startsWith(RUNTIME_PREFIX) || specifier.startsWith("#")) return undefined;
  const { project, split } = compiled;
  const file = fileOf(id);
  const path =
    file && !ELIXIR.test(specifier)
      ? project.resolve(file, specifier)
      : resolve(folderOf(id, compiled), specifier);
  if (!path || ELIXIR.test(path)) return path;
  const module = project.modules.get(path);
  const isOwn = module && split.browser.modules.has(module) && !isInstalled(path) && !isServerFile(path);
  return isOwn ? path : undefined;
}

function sourceOf(id: string, { compiled, generated }: ClientBundler): string {
  const module = compiled.project.modules.get(id);
  if (module) return emitModule(compiled, module, "browser");
  return (generated.get(id.slice(GENERATED.length)) ?? compiled.elixir?.emit(id, "browser")) as string;
}

/** The texts of the files that tell esbuild how to compile a folder's modules. */
function settingsOf(folder: string, known: Map<string, string>): string {
  if (!known.has(folder)) {
    const own = ["tsconfig.json", "jsconfig.json"]
      .map((name) => join(folder, name))
      .map((path) => (existsSync(path) ? readFileSync(path, "utf8") : ""));
    known.set(folder, own.join("") + (dirname(folder) === folder ? "" : settingsOf(dirname(folder), known)));
  }
  return known.get(folder) as string;
}

const textsPlugin = (sources: Map<string, string>): Plugin => ({
  name: "hologram-own-modules",
  setup(build) {
    // Some Elixir modules are generated, and have no file.
    build.onResolve({ filter: ELIXIR }, ({ path, kind }) => {
      const file = fileOf(path) as string;
      return kind === "entry-point" ? { path: file, suffix: path.slice(file.length) } : undefined;
    });
    build.onLoad({ filter: /./, namespace: "file" }, ({ path, suffix }) => {
      const contents = sources.get(path + suffix);
      return contents === undefined ? undefined : { contents, loader: suffix ? "js" : loaderFor(path) };
    });
  },
});

/** The project's browser code as one file for each module. A module is compiled again only when its code changes. */
export class OwnModules {
  #compiled = new Map<string, Compiled>();

  /** Every module that the elements reach, by its id. */
  async update(bundler: ClientBundler): Promise<Map<string, OwnModule>> {
    const modules = new Map<string, OwnModule>();
    const knownSettings = new Map<string, string>();
    const settings = (id: string) => settingsOf(folderOf(id, bundler.compiled), knownSettings);
    let wave = bundler.tags.map((tag) => GENERATED + tag);
    while (wave.length) {
      const stale = new Map<string, string>();
      for (const id of wave) {
        const source = sourceOf(id, bundler);
        const kept = this.#compiled.get(id);
        if (kept?.source !== source || kept.settings !== settings(id)) stale.set(id, source);
      }
      if (stale.size) await this.#compile(stale, bundler, settings);

      const reached = new Set<string>();
      for (const id of wave) {
        const module = { ...(this.#compiled.get(id) as Compiled), targets: new Map() };
        modules.set(id, module);
        for (const link of module.links) {
          const target = targetOf(id, link, bundler.compiled);
          if (!target) continue;
          module.targets.set(link, target);
          reached.add(target);
        }
      }
      wave = [...reached].filter((id) => !modules.has(id));
    }
    this.#compiled = new Map(modules);
    return modules;
  }

  async #compile(sources: Map<string, string>, bundler: ClientBundler, settings: (id: string) => string) {
    const { workingFolder, generated, compiled } = bundler;
    const nameOf = (id: string) => stableName(fileOf(id) ? relative(workingFolder, id) : id);
    const bundle = await bundler.bundle({
      entryPoints: [...sources.keys()].map((id) => ({ in: id, out: nameOf(id) })),
      entryNames: "[name]",
      format: "esm",
      external: ["*"],
      plugins: [generatedPlugin(generated, compiled.folder), textsPlugin(sources)],
    });
    const files = filesOf([bundle]);
    const outputs = new Map(
      Object.entries(bundle.metafile.outputs).map(([path, of]) => [basename(path), of]),
    );
    for (const [id, source] of sources) {
      const file = `${nameOf(id)}.js`;
      const code = files.get(file) as string;
      const { entryPoint = "", exports = [] } = outputs.get(file) ?? {};
      const { format, imports } = bundle.metafile.inputs[entryPoint];
      this.#compiled.set(id, {
        source,
        settings: settings(id),
        file,
        code,
        map: files.get(`${file}.map`) as string,
        links: readLinks(code),
        exports,
        warnings: bundle.warnings.filter(({ location }) => location?.file === entryPoint),
        standsAlone:
          format !== "cjs" &&
          imports.every(({ kind, path }) => !kind.startsWith("require") && !path.includes("*")),
      });
    }
  }
}
