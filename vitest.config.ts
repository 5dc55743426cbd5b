import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Node itself loads the built package and generated modules, as it does for users.
const shared = {
  env: { TZ: "UTC" },
  server: { deps: { external: [/\/dist\//, /\/ninelives-test-/] } },
  hookTimeout: 180_000,
};

export default defineConfig({
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          ...shared,
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/e2e/**"],
          testTimeout: 60_000,
        },
      },
      { test: { ...shared, name: "e2e", include: ["test/e2e/**/*.test.ts"], testTimeout: 300_000 } },
    ],
  },
});
