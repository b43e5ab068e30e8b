import { createReadStream, existsSync } from "node:fs";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { sizeText } from "../../platform/disk.js";
import type { BackupStatus } from "../backups/status.js";
import { ok, problem, warning, type Finding } from "./finding.js";

export async function checkBackups({ keep, last, failure, overdue }: BackupStatus): Promise<Finding> {
  if (keep === 0)
    return warning(
      "Daily backups are off.",
      "Unset TIFFIN_BACKUP_KEEP, unless you make backups another way.",
    );
  const lastText = last
    ? `The last good one is ${last.file} (${sizeText(last.bytes)}).`
    : "None has been made.";
  if (failure) {
    return problem(
      `The latest attempt failed: ${failure.message.replace(/\.?$/, ".")} ${lastText}`,
      "Tiffin's user needs room in TIFFIN_BACKUP_DIR, and the right to write there. It tries again every 15 minutes.",
    );
  }
  if (overdue) {
    return problem(
      `There has been none for over a day. ${lastText}`,
      "Start a server without --no-worker, or a worker. It makes one at once.",
    );
  }
  if (!last) return ok("The first is made within 15 minutes of the first zone.");
  if (!existsSync(last.file)) {
    return warning(
      `${lastText} It is not on this machine.`,
      "Run this where the workers run. If the file was deleted, Tiffin makes another within 15 minutes.",
    );
  }
  // Unpacking it tests its checksum.
  const discard = new Writable({ write: (_chunk, _encoding, done) => done() });
  return pipeline(createReadStream(last.file), createGunzip(), discard).then(
    () => ok(`${lastText} Keep copies on another machine.`),
    ({ message }: Error) =>
      problem(
        `${last.file} cannot be read (${message}).`,
        "Delete it if it is damaged, and Tiffin makes another within 15 minutes.",
      ),
  );
}
