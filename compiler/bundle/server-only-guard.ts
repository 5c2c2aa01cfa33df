import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { displayPath, fail } from "../diagnostics.ts";
import type { Link } from "../typescript/module.ts";
import { isServerFile, type Project } from "../typescript/project.ts";

const FORBIDDEN = "server-only";

/** Lets the bundle finish without the server's modules, so that its import graph can say how they were reached. */
export const serverOnlyPlugin: Plugin = {
  name: "hologram-server-only",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
      if (!isBuiltin(path) || pluginData === FORBIDDEN) return undefined;
      // A package may map a built-in's name to a stand-in for browsers.
      const standIn = await build.resolve(path, { kind, resolveDir, importer, pluginData: FORBIDDEN });
      return standIn.errors.length ? { path, namespace: FORBIDDEN } : undefined;
    });
    const empty = { contents: "module.exports = {}" };
    build.onLoad({ filter: /./, namespace: FORBIDDEN }, () => empty);
    build.onLoad({ filter: /\.server\./, namespace: "file" }, ({ path }) =>
      isServerFile(path) ? empty : undefined,
    );
  },
};

export const holdsServerOnly = ({ inputs }: Metafile): boolean =>
  Object.keys(inputs).some((input) => input.startsWith(`${FORBIDDEN}:`) || isServerFile(input));

/** Fails if browser code reaches a `*.server.*` file or a Node built-in, and shows a shortest way there. */
export function refuseServerOnly(
  { inputs }: Metafile,
  workingFolder: string,
  islandPaths: string[],
  project: Project,
): void {
  const absolute = (input: string): string => resolve(workingFolder, input);
  const islands = new Set(islandPaths);
  const chains = new Map(
    Object.keys(inputs)
      .filter((input) => islands.has(absolute(input)))
      .map((input) => [input, [input]]),
  );

  for (const [input, chain] of chains) {
    for (const { path, original, external } of inputs[input].imports) {
      if (external || chains.has(path)) continue;
      chains.set(path, [...chain, path]);
      const builtIn = path.startsWith(`${FORBIDDEN}:`) ? path.slice(FORBIDDEN.length + 1) : undefined;
      if (!builtIn && !isServerFile(path)) continue;

      const links = project.modules
        .get(absolute(input))
        ?.units.flatMap(({ link, references }) => [link, ...references.map(({ to }) => to)]);
      const link = links?.find(
        (item): item is Link => typeof item === "object" && item.specifier === (original ?? builtIn),
      );
      const steps = [
        ...chain.map((step) => displayPath(absolute(step))),
        builtIn ?? displayPath(absolute(path)),
      ];
      fail(
        "server_only",
        link?.span,
        `Browser code reaches ${builtIn ? "the Node built-in" : "the server file"} ${steps.at(-1)}:\n  ${steps.join("\n  -> ")}`,
        "Use it only in commands, serverInit or middleware. Templates, actions, init, state and derived run in the browser.",
      );
    }
  }
}
