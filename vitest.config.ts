import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import manifest from "./package.json" with { type: "json" };

const sources = Object.entries(manifest.imports).flatMap(([name, target]) =>
  typeof target === "string"
    ? []
    : [{ find: name, replacement: fileURLToPath(new URL(target["tiffin-source"], import.meta.url)) }],
);

/** Tests with browsers and processes go first, so that no worker is left alone with one of them at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const folder = fileURLToPath(new URL("tests/", import.meta.url));
    const isLong = ({ moduleId }: TestSpecification) => Number(moduleId.startsWith(folder));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  resolve: {
    // Libraries load graphql's CommonJS build, and a schema from one build is refused by the other.
    alias: [
      ...sources,
      { find: /^@\//, replacement: fileURLToPath(new URL("apps/console/src/", import.meta.url)) },
      { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") },
    ],
  },
  test: {
    include: ["{apps,packages,bench,tests}/**/*.test.ts"],
    globalSetup: "apps/server/src/testing/global-setup.ts",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Loading and warming up the server takes seconds, so a worker keeps its modules from one file to the next.
    isolate: false,
    restoreMocks: true,
    sequence: { sequencer: LongestFirst },
  },
});
