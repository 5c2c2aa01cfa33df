import { createHash } from "node:crypto";
import { basename, dirname, join, relative, sep } from "node:path";
import type { BuildOptions } from "esbuild";
import { RUNTIME_PREFIX } from "../code.ts";
import type { CompiledProject } from "../compile.ts";
import { elementEntries, loaderEntry } from "./entries.ts";
import { type Bundle, generatedPlugin, runEsbuild } from "./run-esbuild.ts";
import { runtimePlugin } from "./runtime-plugin.ts";
import { refuseServerOnly, serverOnlyPlugin } from "./server-only-guard.ts";
import { sourcePlugin } from "./source-plugin.ts";

export const LOADER_FILE = "holo.js";

export interface ClientOptions {
  endpoint?: string;
  dev: boolean;
}

export interface ClientBundle {
  files: Map<string, string>;
  version: string;
  /** For each tag and each route, its chunk and then the chunks that it imports. */
  chunks: Map<string, string[]>;
  bundles: Bundle[];
}

/** Only scripts and templates are blanked of what the browser does not get, so data files are not shown. */
function withoutDataSources(text: string): string {
  const map: { sources: string[]; sourcesContent?: (string | null)[] } = JSON.parse(text);
  map.sourcesContent = map.sourcesContent?.map((content, index) =>
    /\.([cm]?[jt]sx?|holo)$/.test(map.sources[index]) ? content : null,
  );
  return JSON.stringify(map);
}

function chunksOf({ metafile: { outputs } }: Bundle, entryPoint: string): string[] {
  const chunks = new Set(Object.keys(outputs).filter((output) => outputs[output].entryPoint === entryPoint));
  for (const chunk of chunks) {
    for (const { path, kind, external } of outputs[chunk].imports)
      if (kind === "import-statement" && !external) chunks.add(path);
  }
  return [...chunks].map((chunk) => basename(chunk));
}

export async function bundleClient(
  compiled: CompiledProject,
  { endpoint, dev }: ClientOptions,
): Promise<ClientBundle> {
  const { islands, pages, folder, project } = compiled;
  const workingFolder = dirname(folder);
  const generated = elementEntries(compiled);
  const bundle = async (options: BuildOptions): Promise<Bundle> =>
    runEsbuild(
      {
        absWorkingDir: workingFolder,
        // Never written to. It makes a map's paths independent of where the output goes.
        outdir: join(workingFolder, "client"),
        target: "es2022",
        minify: !dev,
        sourcemap: "linked",
        loader: { ".css": "text" },
        define: { HOLO_DEV: `${dev}` },
        plugins: [
          generatedPlugin(generated, folder),
          serverOnlyPlugin,
          sourcePlugin(compiled, "browser"),
          runtimePlugin({ shorten: !dev, bundleApart }),
        ],
        ...options,
      },
      compiled,
      "browser",
    );

  // Splitting would cut the core into a file for each combination of importers, and every cut costs bytes.
  // So what the runtime imports on demand stands alone, and is handed the parts of the core that hold state.
  const apart = new Map<string, Promise<Bundle>>();
  const bundleApart = async (module: string): Promise<string> => {
    const entryPoints = [{ in: RUNTIME_PREFIX + module, out: basename(module) }];
    if (!apart.has(module))
      apart.set(module, bundle({ entryPoints, format: "esm", entryNames: "[name]-[hash]" }));
    const { outputFiles } = await (apart.get(module) as Promise<Bundle>);
    return basename(outputFiles[0].path).replace(/\.map$/, "");
  };

  const tags = [...generated.keys()];
  const code = await bundle({
    entryPoints: tags.map((tag) => ({ in: `generated:${tag}`, out: tag.replace(/[^\w-]/g, "_") })),
    format: "esm",
    splitting: true,
    entryNames: "[name]-[hash]",
    chunkNames: "[name]-[hash]",
  });
  refuseServerOnly(
    code.metafile,
    workingFolder,
    [...islands, ...pages].map(({ path }) => path),
    project,
  );
  const chunks = new Map([
    ...tags.map((tag) => [tag, chunksOf(code, `generated:${tag}`)] as const),
    ...pages.map(
      ({ path, facts }) =>
        [`${facts.route?.path}`, chunksOf(code, relative(workingFolder, path).replaceAll(sep, "/"))] as const,
    ),
  ]);

  const names = code.outputFiles.map(({ path }) => basename(path)).sort();
  const version = createHash("sha256").update(names.join()).digest("base64url").slice(0, 8);
  const entryFiles = Object.fromEntries(tags.map((tag) => [tag, (chunks.get(tag) as string[])[0]]));
  generated.set(LOADER_FILE, loaderEntry(entryFiles, version, endpoint));
  const loader = await bundle({
    entryPoints: [{ in: `generated:${LOADER_FILE}`, out: "holo" }],
    format: "iife",
  });

  const bundles = [code, loader, ...(await Promise.all(apart.values()))];
  const files = new Map<string, string>();
  for (const { path, text } of bundles.flatMap(({ outputFiles }) => outputFiles)) {
    files.set(basename(path), path.endsWith(".map") ? withoutDataSources(text) : text);
  }
  return { files, chunks, bundles, version };
}
