import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runHolo } from "../../support/holo-process.ts";
import { writeProject } from "../../support/project.ts";

test("holo init makes the folder that it is given, and adds nothing the second time", async () => {
  const root = writeProject({});
  const { stdout } = await runHolo(root, ["init", "my site"]);
  expect(stdout).toMatch(/cd "my site"\n {2}npm install .+\n {2}npx holo dev/);
  expect(existsSync(join(root, "my site/public/index.html"))).toBe(true);
  expect((await runHolo(root, ["init", "my site"])).stdout).not.toContain("Wrote");
});

test("holo init overwrites nothing, and leaves a site its home page", async () => {
  const own = { "package.json": "{}", "islands/counter.ts": "mine", "public/robots.txt": "mine" };
  const root = writeProject(own);
  const { stdout } = await runHolo(root, ["init"]);
  expect(stdout).toMatch(/Kept islands\/counter.ts.*Wrote public\/islands.html.*3000\/islands.html/s);
  for (const [path, text] of Object.entries(own)) expect(readFileSync(join(root, path), "utf8")).toBe(text);
  expect(existsSync(join(root, "public/index.html"))).toBe(false);
});
