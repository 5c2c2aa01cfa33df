import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { findFirefox } from "./scripts/find-browser.mjs";

const SLOW = "**/*.slow.test.ts";

const nodeProject = (include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name: "node", include, exclude: ["test/browser/**", "**/node_modules/**", ...exclude] },
});

const browserProject = (name: string, include = ["test/browser/**/*.test.ts"], exclude: string[] = []) => ({
  extends: true as const,
  test: {
    name,
    include,
    exclude,
    env: { HOLO_BROWSER: name },
    isolate: false,
    setupFiles: ["test/support/fresh-modules.ts"],
  },
});

function firefoxProjects() {
  if (findFirefox()) return [browserProject("firefox")];
  const missing = "Firefox was not found. Put it on PATH, or name it in FIREFOX_PATH.";
  if (process.env.CI) throw new Error(missing);
  console.warn(`Skipping the browser tests in Firefox. ${missing}`);
  return [];
}

const allProjects = () => [
  nodeProject(["test/**/*.test.ts"]),
  browserProject("chromium"),
  ...firefoxProjects(),
];

/** `npm run test:quick`: these folders, less the files that are named slow. */
const quickProjects = () => [
  nodeProject(["test/{compiler,server,snapshots}/*.test.ts", "test/project/imports/*.test.ts"], [SLOW]),
  browserProject("chromium", ["test/browser/core/*.test.ts"], [SLOW]),
];

export default defineConfig(({ mode }) => ({
  test: {
    projects: mode === "quick" ? quickProjects() : allProjects(),
    // Tests spend much of their time waiting, so even two cores get two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 8_000, interval: 20 } },
    // The built package is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/lib\//, /\/dist\//] } },
  },
}));
