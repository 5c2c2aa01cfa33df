import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "hologram-islands/compiler";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Writes `{ path: content }` to a new folder. It is inside the checkout, so the test packages resolve. */
export function writeProject(files, name = "project") {
  mkdirSync(join(repository, ".scratch"), { recursive: true });
  const root = mkdtempSync(join(repository, ".scratch", `${name}-`));
  folders.push(root);
  writeFiles(root, files);
  return root;
}

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** Builds `{ path: content }` as an islands folder. */
export async function buildIslands(files, options = {}) {
  const root = writeProject({});
  writeFiles(join(root, "islands"), files);
  const out = join(root, "dist");
  const result = await build({ islands: join(root, "islands"), out, ...options });
  const loadApp = async () => (await import(pathToFileURL(join(out, "server/app.mjs")).href)).default;
  return { root, out, result, loadApp };
}

/** The error that building these files gives. */
export const buildFailure = (files, options?) =>
  buildIslands(files, options).then(
    () => Promise.reject(new Error("The build should have failed.")),
    (error) => error,
  );

/** Everything that a browser can fetch from a build, as one text. */
export const clientText = (out) =>
  readdirSync(join(out, "client"))
    .map((name) => readFileSync(join(out, "client", name), "utf8"))
    .join("\n");

/** A component module. `options` is source text; `preamble` goes above the component. */
export const componentSource = (template, options = "", preamble = "") => `
import { component, holo, prop } from "hologram-islands";
${preamble}
export default component({
  ${options}
  template: holo\`${template}\`,
});
`;
