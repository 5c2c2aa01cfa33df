import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { CliError } from "../cli-error.ts";
import { COUNTER, PACKAGE, PAGE } from "./starter.ts";

const PACKAGE_ROOT = resolve(fileURLToPath(new URL("../../../..", import.meta.url)));

const shellWord = (path: string): string => (/^[\w@:./\\-]+$/.test(path) ? path : `"${path}"`);

/** Tells whether it wrote the file. One that exists is left as it is. */
function writeNew(path: string, content: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx" });
    return true;
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") return false;
    throw new CliError(`Cannot write ${path}: ${message}`);
  }
}

/** In a site's own `public/`, a new index.html would take the place of its home page. */
function pageName(root: string): string {
  const index = join(root, "public/index.html");
  const isOurs = existsSync(index) && readFileSync(index, "utf8").includes("<holo-counter");
  return isOurs || !existsSync(dirname(index)) ? "index.html" : "islands.html";
}

const isInstalledFor = (folder: string): boolean =>
  existsSync(join(folder, "node_modules/hologram-islands")) ||
  (dirname(folder) !== folder && isInstalledFor(dirname(folder)));

export function runInit(folder: string): void {
  const root = resolve(folder);
  const page = pageName(root);
  const files = { "islands/counter.ts": COUNTER, [`public/${page}`]: PAGE, "package.json": PACKAGE };
  for (const [path, content] of Object.entries(files))
    console.log(writeNew(join(root, path), content) ? `Wrote ${path}` : `Kept ${path}, which exists`);

  console.log("\nNext, run:\n");
  if (relative(".", root)) console.log(`  cd ${shellWord(folder)}`);
  if (!isInstalledFor(root)) console.log(`  npm install ${shellWord(PACKAGE_ROOT)}`);
  console.log("  npx holo dev --public public");
  console.log(`\nThen open http://127.0.0.1:3000/${page === "index.html" ? "" : page}`);
  console.log("To work on a site that is already running, use `npx holo dev --proxy URL`.");
}
