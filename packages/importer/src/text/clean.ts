import { stripVTControlCharacters } from "node:util";

const PLAIN = /^[\w:./+-]*$/;

/** A cell as its author meant it: no padding, invisible characters or guards against spreadsheets. */
export function cleanCell(cell: string): string {
  if (PLAIN.test(cell)) return cell;
  return stripVTControlCharacters(cell)
    .normalize("NFC")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060]|[^\P{Cc}\n\t]/gu, "")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?='*[=+\-@\t\n]|\d+$)/, "")
    .trim();
}

/** For comparing words whatever their case, accents and width. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

/** What exports write where they have no value. */
export function isPlaceholder(text: string): boolean {
  return /^(?:n\/?a|n\.a\.|#n\/a|nan|nat|null|\\n|none|nil|undefined|unknown|[-–—?]+|无|0000-00-00.*)$/i.test(
    text,
  );
}
