import { readFile } from "node:fs/promises";
import { join } from "node:path";

/** Reads one of a day's files. Whatever `parse` throws is reported with the file's path. */
export async function readDayFile<Content>(
  dir: string,
  name: string,
  parse: (bytes: Uint8Array) => Promise<Content>,
): Promise<Content> {
  const path = join(dir, name);
  try {
    return await parse(await readFile(path));
  } catch (cause) {
    throw new Error(`${path}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

export function withUniqueIds<Item extends { id: string }>(kind: string, items: Item[]): Item[] {
  const seen = new Set<string>();
  for (const { id } of items) {
    if (seen.has(id)) throw new Error(`The ${kind} "${id}" is listed twice.`);
    seen.add(id);
  }
  return items;
}
