import { spawn, type SpawnOptions } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The most address space that the engine, or its tile builder, may take. Only Linux enforces it. */
const MAX_VIRTUAL_KB = 6_000_000;

/** The folder of Valhalla's programs. Undefined where the optional package is missing, or has none for this platform. */
export function valhallaFolder(): string | undefined {
  try {
    const folder = join(
      dirname(createRequire(import.meta.url).resolve("@valhallajs/valhallajs")),
      process.platform,
      process.arch,
    );
    return existsSync(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

export function spawnWithMemoryLimit(program: string, args: string[], options: SpawnOptions) {
  if (process.platform !== "linux") return spawn(program, args, options);
  // A lower limit that is already in force cannot be raised, and will do.
  const script = `ulimit -v ${MAX_VIRTUAL_KB} 2>/dev/null; exec "$0" "$@"`;
  return spawn("/bin/sh", ["-c", script, program, ...args], {
    ...options,
    env: { ...(options.env ?? process.env), MALLOC_ARENA_MAX: "2" },
  });
}
