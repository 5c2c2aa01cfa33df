import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { findFirefox } from "./scripts/find-browser.mjs";

const browserProject = (name: string) => ({
  extends: true as const,
  test: {
    name,
    include: ["test/browser/**/*.test.ts"],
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

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", "**/node_modules/**"],
        },
      },
      browserProject("chromium"),
      ...firefoxProjects(),
    ],
    // Tests spend much of their time waiting, so even two cores get two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 8_000, interval: 20 } },
    // The built package is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/lib\//, /\/dist\//] } },
  },
});
