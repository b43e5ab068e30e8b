import { ImportError } from "./import-error.js";

export const MAX_FILE_BYTES = 100_000_000;
export const MAX_ROWS = 500_000;

/** Call it with a file's size before reading the file. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new ImportError(
    `The file is ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_FILE_BYTES / 1e6} MB. Split it into parts.`,
  );
}

export function checkRowCount(rows: number): void {
  if (rows <= MAX_ROWS) return;
  throw new ImportError(
    `The file is over the limit of ${MAX_ROWS.toLocaleString("en")} rows. Split it into parts.`,
  );
}
