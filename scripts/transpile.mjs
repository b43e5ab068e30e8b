// Compiles the Node sources file by file into dist/, which mirrors the tree. Types are checked separately.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const folders = ["packages", "apps/cli", "apps/server", "bench"];

/** @param {string} folder */
const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file))
    : [];

const { outputFiles } = await build({
  entryPoints: folders
    .flatMap((folder) => filesIn(join(root, folder)))
    .filter(
      (file) => file.endsWith(".ts") && !/\.(test|d)\.ts$|[\\/]testing[\\/]/.test(file.slice(root.length)),
    ),
  outbase: root,
  outdir: join(root, "dist"),
  tsconfig: join(root, "tsconfig.base.json"),
  format: "esm",
  platform: "node",
  target: "node20.19",
  write: false,
});

// A running server may be loading these files, so each is replaced in one step, and only if it changed.
for (const { path, text } of outputFiles) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, path);
}

const written = new Set(outputFiles.map((file) => file.path));
for (const file of folders.flatMap((folder) => filesIn(join(root, "dist", folder)))) {
  if (file.endsWith(".js") && !written.has(file)) rmSync(file, { force: true });
}
