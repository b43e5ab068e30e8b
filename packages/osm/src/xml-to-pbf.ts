import { createReadStream } from "node:fs";
import { rm, stat } from "node:fs/promises";
import { PassThrough, pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import Database from "libsql";
import bunzip2 from "unbzip2-stream";
import { ELEMENT_TYPES, MapFileError, type OsmElement } from "./elements.js";
import { damagedFile } from "./pbf-reader.js";
import { writePbf } from "./pbf-writer.js";
import { readXml } from "./xml-reader.js";

/** About what the largest PBF file that is taken would be as XML. */
const MAX_XML_GB = 5;
/** Editors number new elements downwards from -1. Those get ids above this, which no real element has reached. */
const NEW_IDS_FROM = 2 ** 40;

/** `start` is the file's first bytes, which tell how it is compressed. */
export async function xmlToPbf(
  file: string,
  start: Buffer,
  target: string,
  onProgress: (share: number) => void,
): Promise<void> {
  // XML comes in any order, and a PBF file must be sorted.
  const sorted = new Database(`${target}.sorting`);
  try {
    sorted.exec(`
      PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
      CREATE TABLE elements (type INTEGER, id INTEGER, json TEXT, PRIMARY KEY (type, id)) WITHOUT ROWID;
      BEGIN`);
    const insert = sorted.prepare("INSERT OR REPLACE INTO elements VALUES (?, ?, ?)");
    await readXml(unpacked(file, start, onProgress), (element) => {
      makeIdsPositive(element);
      insert.run(ELEMENT_TYPES.indexOf(element.type), element.id, JSON.stringify(element));
    });
    sorted.exec("COMMIT");
    await writePbf(target, parsed(sorted.prepare("SELECT json FROM elements ORDER BY type, id").iterate()));
  } finally {
    sorted.close();
    await rm(`${target}.sorting`, { force: true });
  }
}

async function* unpacked(file: string, start: Buffer, onProgress: (share: number) => void) {
  const { size } = await stat(file);
  const source = createReadStream(file);
  const isGzip = start[0] === 0x1f && start[1] === 0x8b;
  const unpack = isGzip ? [createGunzip()] : start.toString("latin1", 0, 3) === "BZh" ? [bunzip2()] : [];
  const output = new PassThrough();
  pipeline([source, ...unpack, output], () => "A failure is thrown by the loop below.");
  let bytes = 0;
  try {
    for await (const chunk of output as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > MAX_XML_GB * 1e9) break;
      yield chunk;
      onProgress(source.bytesRead / size);
    }
  } catch (cause) {
    throw damagedFile(cause);
  }
  if (bytes > MAX_XML_GB * 1e9)
    throw new MapFileError(`The extract unpacks to over ${MAX_XML_GB} GB. Take one of the city alone.`);
}

function makeIdsPositive(element: OsmElement): void {
  const positive = (id: number) => (id < 0 ? NEW_IDS_FROM - id : id);
  element.id = positive(element.id);
  if (element.type === "way") element.refs = element.refs.map(positive);
  if (element.type === "relation") for (const member of element.members) member.ref = positive(member.ref);
}

function* parsed(rows: Iterable<unknown>): Iterable<OsmElement> {
  for (const row of rows) yield JSON.parse((row as { json: string }).json) as OsmElement;
}
