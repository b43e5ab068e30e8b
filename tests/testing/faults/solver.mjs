import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import * as real from "#built/apps/server/src/services/stages/planning-thread.js";

/** Takes up the fault if a file in FAULT_FOLDER asks for it, and renames the file to say which process did. */
function takes(fault) {
  const file = join(process.env.FAULT_FOLDER, fault);
  if (!existsSync(file)) return false;
  renameSync(file, `${file}-in-${process.pid}`);
  return true;
}

export function solve(request) {
  if (takes("crash")) process.exit(1);
  if (takes("hang")) for (;;);
  return real.solve(request);
}
