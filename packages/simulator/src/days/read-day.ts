import { readdir } from "node:fs/promises";
import { basename, resolve } from "node:path";
import type { Day } from "../day.js";
import { GRUBHUB_FILES, readGrubhubDay } from "./grubhub.js";
import { RAPPI_FILES, readRappiDay } from "./rappi.js";

const FORMATS = [
  { source: "Grubhub", files: GRUBHUB_FILES, read: readGrubhubDay },
  { source: "Rappi", files: RAPPI_FILES, read: readRappiDay },
];

/** Reads a folder that holds a Grubhub day or a Rappi day. Lists keep the files' ids and their order. */
export async function readDay(dir: string): Promise<Day> {
  const names = await listFolder(dir);
  const isThere = (file: string) => names.includes(file);
  const format =
    FORMATS.find(({ files }) => files.every(isThere)) ?? FORMATS.find(({ files }) => files.some(isThere));
  if (!format) {
    const expected = FORMATS.map(({ source, files }) => `${source}'s ${files.join(", ")}`).join("; or ");
    throw new Error(`${dir} holds no day. Expected ${expected}.`);
  }
  const missing = format.files.filter((file) => !isThere(file));
  if (missing.length > 0) {
    throw new Error(`${dir} looks like a ${format.source} day, but lacks ${missing.join(" and ")}.`);
  }
  return { name: basename(resolve(dir)), ...(await format.read(dir)) };
}

async function listFolder(dir: string): Promise<string[]> {
  try {
    return await readdir(dir);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new Error(`There is no folder ${dir}.`, { cause });
    if (code === "ENOTDIR")
      throw new Error(`${dir} is a file. Give the folder that holds the day.`, { cause });
    throw cause;
  }
}
