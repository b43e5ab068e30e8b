import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx, { type SheetData } from "read-excel-file/universal";
import { ImportError } from "../import-error.js";
import { checkRowCount, MAX_FILE_BYTES } from "../limits.js";
import { DAY_MS } from "../values/written-date.js";
import { countFilled, isFilled, type Grid } from "./grid.js";
import {
  attribute,
  mergedCells,
  paddingStyles,
  spellOutCells,
  tagsIn,
  type MergedCell,
} from "./sheet-xml.js";

export interface Sheet {
  name: string;
  grid: Grid;
  isHidden: boolean;
}

type Parts = Record<string, Uint8Array>;

/** A cell takes about four times the room in a workbook's XML that it does in CSV. */
const MAX_UNPACKED_BYTES = 4 * MAX_FILE_BYTES;

/** The sheets of an xlsx file that have anything in them, with each cell as text that the value readers take. */
export async function readWorkbook(bytes: Uint8Array): Promise<{ sheets: Sheet[]; countsFrom1904: boolean }> {
  try {
    return await readParts(unpack(bytes));
  } catch (error) {
    if (error instanceof ImportError) throw error;
    throw new ImportError(
      "The workbook is damaged. Open it in a spreadsheet, and save it again as xlsx or CSV.",
    );
  }
}

function unpack(bytes: Uint8Array): Parts {
  const isXml = ({ name }: { name: string }) => /\.(xml|rels)$/.test(name);
  let unpacked = 0;
  unzipSync(bytes, { filter: (part) => ((unpacked += isXml(part) ? part.originalSize : 0), false) });
  if (unpacked > MAX_UNPACKED_BYTES) {
    throw new ImportError(
      `The workbook unpacks to over the limit of ${MAX_UNPACKED_BYTES / 1e6} MB. Split it into parts.`,
    );
  }
  const parts = unzipSync(bytes, { filter: isXml });
  if (parts["xl/workbook.xml"]) return parts;
  throw new ImportError(
    "The file is an archive, or a document of another kind such as Numbers, ods or xlsb. Export the table as xlsx or CSV.",
  );
}

async function readParts(parts: Parts) {
  const xmlOf = (path: string) => strFromU8(parts[path] ?? new Uint8Array());
  const book = xmlOf("xl/workbook.xml");
  const links = tagsIn(xmlOf("xl/_rels/workbook.xml.rels"), "Relationship");
  const padding = paddingStyles(xmlOf("xl/styles.xml"));
  const details = tagsIn(book, "sheet").flatMap((tag) => {
    const link = links.find((each) => attribute(each, "Id") === attribute(tag, "id")) ?? "";
    const path = `xl/${attribute(link, "Target")?.replace(/^\/xl\//, "")}`;
    if (!attribute(link, "Type")?.endsWith("/worksheet")) {
      // A chart may have a sheet of its own, at which the library would stop.
      parts["xl/workbook.xml"] = strToU8(xmlOf("xl/workbook.xml").replace(tag, ""));
      return [];
    }
    const xml = xmlOf(path);
    const spelled = spellOutCells(xml, padding);
    if (spelled !== xml) parts[path] = strToU8(spelled);
    return { merged: mergedCells(xml), isHidden: /hidden/i.test(attribute(tag, "state") ?? "") };
  });

  const read = await readXlsx(zipSync(parts, { level: 0 }).buffer, { trim: false });
  const sheets = read.flatMap(({ sheet, data }, i): Sheet[] => {
    const { merged = [], isHidden = false } = details[i] ?? {};
    const grid = asText(data);
    const rows = grid.filter((row) => countFilled(row) > 0).length;
    checkRowCount(rows - 1);
    for (const cell of merged) fillDown(grid, cell);
    return rows > 0 ? [{ name: sheet, grid, isHidden }] : [];
  });
  return { sheets, countsFrom1904: /\sdate1904="(?:1|true)"/.test(book) };
}

/** A cell merged down over several rows of data belongs to each of them. */
function fillDown(grid: Grid, { top, left, bottom }: MergedCell): void {
  const value = grid[top]?.[left] ?? "";
  for (const row of grid.slice(top + 1, bottom + 1)) {
    if (isFilled(value) && row.some((cell) => /\d/.test(cell))) row[left] = value;
  }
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
