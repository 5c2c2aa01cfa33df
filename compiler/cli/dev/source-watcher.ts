import { basename } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isWithin } from "../folders.ts";

const SOURCE_FILE = /\.([cm]?[jt]sx?|holo)$/;
const IMPORTABLE_FILE = /\.([cm]?[jt]sx?|holo|json|css)$/;

/** Watches folders and files, but not the packages and hidden files below them. */
export function watchPaths(paths: string[], options?: { ignoreInitial: boolean }): FSWatcher {
  const ignored = (path: string) =>
    /^(\.|node_modules$)/.test(basename(path)) && !paths.some((root) => isWithin(path, root));
  return watch(paths, { ...options, ignored }).on("error", (error) =>
    console.warn(`Some changes will go unseen: ${(error as Error).message}`),
  );
}

/** Reports changes to whatever the next build may read. */
export class SourceWatcher {
  #inputs = new Set<string>();
  #failing = false;
  #watcher?: FSWatcher;
  #roots: string[] = [];

  constructor(
    private readonly project: string,
    private readonly islands: string,
    private readonly onChange: () => void,
  ) {}

  succeeded(inputs: string[], startedAt: number): void {
    this.#inputs = new Set(inputs.filter((path) => !/[\\/]node_modules[\\/]/.test(path)));
    this.#failing = false;
    this.#watch(this.islands, startedAt);
  }

  /** A failed build does not tell what it read, and the remedy may be a new file anywhere in the project. */
  failed(startedAt: number): void {
    this.#failing = true;
    this.#watch(this.project, startedAt);
  }

  #watch(folder: string, startedAt: number): void {
    const roots = [folder, ...[...this.#inputs].filter((path) => !isWithin(folder, path)).sort()];
    if (roots.join("\0") === this.#roots.join("\0")) return;
    this.#roots = roots;

    const previous = this.#watcher;
    let scanned = false;
    this.#watcher = watchPaths(roots)
      .on("ready", () => {
        scanned = true;
        previous?.close();
      })
      .on("all", (_event, path, stats) => {
        // The first scan lists every file. Among them are those that were saved during the build.
        const changed = scanned || (stats && stats.ctimeMs >= startedAt);
        if (changed && this.#matters(path)) this.onChange();
      });
  }

  /** Data that commands write beside their sources must not reload the page. */
  #matters(path: string): boolean {
    return this.#inputs.has(path) || (this.#failing ? IMPORTABLE_FILE : SOURCE_FILE).test(path);
  }
}
