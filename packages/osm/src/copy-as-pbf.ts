import { constants, copyFile, open } from "node:fs/promises";
import { MapFileError } from "./elements.js";
import { startsAsPbf } from "./pbf-reader.js";

/** Copies an extract in PBF format, or converts one in XML, which may be compressed. Its content tells which it is. */
export async function copyAsPbf(
  file: string,
  target: string,
  onProgress: (share: number) => void = () => {},
): Promise<void> {
  const start = await startOf(file);
  if (start.length === 0) throw new MapFileError("The file is empty.");
  if (startsAsPbf(start)) return copyFile(file, target, constants.COPYFILE_FICLONE);
  if (start.toString("latin1", 0, 2) === "PK")
    throw new MapFileError("This is a zip archive. Unpack it, and add the extract that is in it.");
  // Every thread of a server loads this package, and few need the libraries for XML.
  const { xmlToPbf } = await import("./xml-to-pbf.js");
  await xmlToPbf(file, start, target, onProgress);
}

async function startOf(file: string): Promise<Buffer> {
  const handle = await open(file);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(64)).finally(() => handle.close());
  return buffer.subarray(0, bytesRead);
}
