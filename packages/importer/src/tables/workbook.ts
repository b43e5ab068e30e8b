import { unzipSync, zipSync } from "fflate";
import readXlsx, { type SheetData } from "read-excel-file/universal";
import { ImportError } from "../import-error.js";
import { checkRowCount, MAX_FILE_BYTES } from "../limits.js";
import { DAY_MS } from "../values/written-date.js";
import { countFilled, type Grid } from "./grid.js";

export interface Sheet {
  name: string;
  grid: Grid;
}

/** A cell takes about four times the room in a workbook's XML that it does in CSV. */
const MAX_UNPACKED_BYTES = 4 * MAX_FILE_BYTES;

/** The sheets of an xlsx file that have anything in them, with each cell as text that the value readers take. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  let sheets;
  try {
    sheets = await readXlsx(repack(bytes), { trim: false });
  } catch (error) {
    if (error instanceof ImportError) throw error;
    throw new ImportError(
      "The workbook is damaged. Open it in a spreadsheet, and save it again as xlsx or CSV.",
    );
  }
  return sheets.flatMap(({ sheet, data }) => {
    const grid = asText(data);
    const rows = grid.filter((row) => countFilled(row) > 0).length;
    checkRowCount(rows - 1);
    return rows > 0 ? [{ name: sheet, grid }] : [];
  });
}

/** Bounds the unpacked size, and turns error cells such as #DIV/0! into text, since the library reads them as empty. */
function repack(bytes: Uint8Array): ArrayBuffer {
  const isXml = ({ name }: { name: string }) => /\.(xml|rels)$/.test(name);
  let unpacked = 0;
  unzipSync(bytes, { filter: (part) => ((unpacked += isXml(part) ? part.originalSize : 0), false) });
  if (unpacked > MAX_UNPACKED_BYTES) {
    throw new ImportError(
      `The workbook unpacks to over the limit of ${MAX_UNPACKED_BYTES / 1e6} MB. Split it into parts.`,
    );
  }
  const parts = unzipSync(bytes, { filter: isXml });
  if (!parts["xl/workbook.xml"]) {
    throw new ImportError(
      "The file is an archive or another kind of document. Save the table as xlsx or CSV.",
    );
  }
  for (const [name, part] of Object.entries(parts)) {
    const xml = Buffer.from(part.buffer, part.byteOffset, part.length);
    if (!name.startsWith("xl/worksheets/") || !xml.includes(' t="e"')) continue;
    parts[name] = Buffer.from(xml.toString().replace(/(<(?:\w+:)?c [^<>]*?\bt=)"e"/g, '$1"str"'));
  }
  return zipSync(parts, { level: 0 }).buffer;
}

function asText(data: SheetData): Grid {
  const rows = data as unknown[][];
  // Midnight is a time of day only in a column that has other times.
  const timed = new Set<number>();
  for (const row of rows) {
    for (const [i, cell] of row.entries())
      if (cell instanceof Date && cell.getTime() % DAY_MS !== 0) timed.add(i);
  }
  return rows.map((row) =>
    row.map((cell, i) => {
      if (cell instanceof Date) return dateText(cell, timed.has(i));
      return typeof cell === "string" || typeof cell === "number" || typeof cell === "boolean"
        ? String(cell)
        : "";
    }),
  );
}

/** A workbook's dates have no time zone. A time with no date counts from day 0 of its date system, in 1899 or 1904. */
function dateText(date: Date, hasTime: boolean): string {
  if (Number.isNaN(date.getTime())) return "#VALUE!";
  // Serial numbers are often stored to ten places or fewer, which is off by some milliseconds.
  const second = Math.round(date.getTime() / 1000) * 1000;
  const exact = Math.abs(second - date.getTime()) < 50 ? new Date(second) : date;
  const [day = "", time = ""] = exact
    .toISOString()
    .replace(/(\.000)?Z/, "")
    .split("T");
  if (exact.getUTCFullYear() <= 1904) return time;
  return hasTime ? `${day} ${time}` : day;
}
