import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { backUp } from "../platform/database/backup/backup.js";
import type { TestServer } from "./server.js";

/** The rows of a backup, taken now, that match. */
export async function searchBackup({ databaseUrl }: TestServer, pattern: RegExp): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  try {
    const file = join(folder, "backup.gz");
    await backUp({ databaseUrl, dataDir: "" }, file);
    const rows = gunzipSync(await readFile(file))
      .toString()
      .split("\n");
    return rows.filter((row) => pattern.test(row));
  } finally {
    await rm(folder, { recursive: true });
  }
}
