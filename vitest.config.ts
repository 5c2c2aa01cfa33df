import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 30_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 8_000, interval: 20 } },
    // The built package is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/lib\//, /\/dist\//] } },
  },
});
