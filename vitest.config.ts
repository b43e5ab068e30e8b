import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import manifest from "./package.json" with { type: "json" };

const ROOT = fileURLToPath(new URL(".", import.meta.url));

const sources = Object.entries(manifest.imports).flatMap(([name, target]) =>
  typeof target === "string"
    ? []
    : [{ find: name, replacement: fileURLToPath(new URL(target["tiffin-source"], import.meta.url)) }],
);

/**
 * Has a single run load the product from dist/, which it first brings up to date. Node runs those modules itself,
 * where Vitest would make a getter call of each use of an import. Watch mode keeps to the sources, to see them change.
 */
function builtModules(): Plugin {
  let isUsed = false;
  return {
    name: "built-modules",
    enforce: "pre",
    configureVitest({ vitest }) {
      isUsed = !vitest.config.watch;
      if (isUsed) execFileSync(process.execPath, [join(ROOT, "scripts/transpile.mjs")], { stdio: "inherit" });
    },
    async resolveId(name, importer, options) {
      const source = isUsed ? await this.resolve(name, importer, options) : null;
      if (!source?.id.endsWith(".ts")) return source;
      const built = join(ROOT, "dist", relative(ROOT, source.id)).replace(/\.ts$/, ".js");
      return existsSync(built) ? built : source;
    },
  };
}

/** Tests with browsers and processes go first, so that no worker is left alone with one of them at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const folder = join(ROOT, "tests/");
    const isLong = ({ moduleId }: TestSpecification) => Number(moduleId.startsWith(folder));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  plugins: [builtModules()],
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
    server: { deps: { external: [/\/dist\/(apps|packages|bench)\//] } },
    restoreMocks: true,
    sequence: { sequencer: LongestFirst },
  },
});
