import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

const sources = Object.entries(manifest.imports).flatMap(([name, target]) =>
  typeof target === "string"
    ? []
    : [{ find: name, replacement: fileURLToPath(new URL(target["tiffin-source"], import.meta.url)) }],
);

export default defineConfig({
  resolve: {
    // Libraries load graphql's CommonJS build, and a schema from one build is refused by the other.
    alias: [
      ...sources,
      { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") },
    ],
  },
  test: {
    include: ["{apps,packages,bench,tests}/**/*.test.ts"],
    globalSetup: "apps/server/src/testing/global-setup.ts",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
