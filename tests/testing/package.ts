import { execFile } from "node:child_process";
import { mkdir, symlink } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { BARE_ENV } from "./processes.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const run = (cwd: string, program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd, env: BARE_ENV });

/**
 * The `tiffin` command as it is shipped. That is the one in INSTALL_FOLDER, if scripts/check-install.mjs has left one
 * there. Otherwise the tarball is unpacked in `folder`, where it can import only the dependencies that it declares.
 */
export async function packagedCommand(folder: string): Promise<string> {
  if (process.env.INSTALL_FOLDER) return join(process.env.INSTALL_FOLDER, "node_modules/.bin/tiffin");

  const { stdout } = await run(
    ROOT,
    "npm",
    "pack",
    "--silent",
    "--ignore-scripts",
    "--pack-destination",
    folder,
  );
  await run(folder, "tar", "-xzf", stdout.trim());
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    const link = join(folder, "node_modules", name);
    await mkdir(dirname(link), { recursive: true });
    await symlink(join(ROOT, "node_modules", name), link, "junction");
  }
  return join(folder, "package", manifest.bin.tiffin);
}
