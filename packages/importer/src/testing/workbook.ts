import { strToU8, zipSync } from "fflate";

/** A `serial` is formatted as a date and time, and a `padded` number as 0000. */
type Cell =
  | string
  | number
  | { serial: number }
  | { padded: number }
  | { error: string }
  | { formula: string; result?: number };

interface Quirks {
  from1904?: boolean;
  /** A range such as A1:H1. */
  merged?: string;
  /** The names of sheets. */
  hidden?: string;
  chart?: string;
}

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>`;

/** An xlsx file. */
export function workbook(sheets: Record<string, Cell[][]>, quirks: Quirks = {}): Uint8Array {
  const names = Object.keys(sheets);
  const kindOf = (name: string) => (name === quirks.chart ? "chartsheet" : "worksheet");
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const tabs = names.map(
    (name, i) =>
      `<sheet name="${name}" state="${name === quirks.hidden ? "hidden" : "visible"}" r:id="s${i}"/>`,
  );
  const links = names.map((name, i) => relation(`s${i}`, kindOf(name), `${kindOf(name)}s/${i}.xml`));
  const merges = quirks.merged ? `<mergeCells><mergeCell ref="${quirks.merged}"/></mergeCells>` : "";
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${quirks.from1904 ? 1 : 0}"/><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relation("styles", "styles", "styles.xml")}${links.join("")}</Relationships>`,
    "xl/styles.xml": STYLES,
  };
  for (const [i, name] of names.entries()) {
    const kind = kindOf(name);
    parts[`xl/${kind}s/${i}.xml`] =
      `<${kind}><sheetData>${sheets[name]!.map(rowXml).join("")}</sheetData>${merges}</${kind}>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

function rowXml(row: Cell[], r: number): string {
  const cells = row.map((cell, c) => `<c r="${String.fromCharCode(65 + c)}${r + 1}"${cellXml(cell)}</c>`);
  return `<row r="${r + 1}">${cells.join("")}</row>`;
}

/** From the end of a cell's place to its closing tag. */
function cellXml(cell: Cell): string {
  if (typeof cell === "number") return `><v>${cell}</v>`;
  if (typeof cell === "string") return ` t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;")}</t></is>`;
  if ("error" in cell) return ` t="e"><v>${cell.error}</v>`;
  if ("formula" in cell) return `><f>${cell.formula}</f><v>${cell.result ?? ""}</v>`;
  return "serial" in cell ? ` s="1"><v>${cell.serial}</v>` : ` s="2"><v>${cell.padded}</v>`;
}
