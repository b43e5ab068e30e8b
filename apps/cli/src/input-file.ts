import { readFile, stat } from "node:fs/promises";
import { checkFileSize } from "#importer";

/** A file that the user named. One over the size limit is refused without being read. */
export async function readInputFile(file: string): Promise<Buffer> {
  try {
    checkFileSize((await stat(file)).size);
    return await readFile(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const cause =
      code === "ENOENT" ? "there is no such file" : code === "EISDIR" ? "it is a folder" : message;
    throw new Error(`Cannot read ${file}: ${cause}.`, { cause: error });
  }
}
