export type DecimalMark = "." | ",";

const PLAIN = /^-?\d+(?:\.\d+)?$/;
const GROUPED = /^[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** Whether the number reads both ways, as 1.234 and 1,234 do. */
export function hasAmbiguousMark(text: string): boolean {
  return /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** The decimal mark that a number proves, as 12,5 and 1,234.5 do. */
export function provenMark(text: string): DecimalMark | undefined {
  if (hasAmbiguousMark(text)) return undefined;
  const mark = /([.,])\d+$/.exec(text)?.[1] as DecimalMark | undefined;
  if (mark === undefined || text.indexOf(mark) === text.lastIndexOf(mark)) return mark;
  return mark === "." ? "," : ".";
}

/** Whether a spreadsheet has cut a long number down to something like 5.73001E+11. */
export function isShortened(text: string): boolean {
  return /^\d[.,]\d+E\+\d+$/i.test(text);
}

/** Reads a number in any usual spelling. `mark` settles 1.234 and 1,234, which otherwise have a decimal mark. */
export function parseNumber(cell: string, mark?: DecimalMark): number | undefined {
  if (mark !== "," && PLAIN.test(cell)) return finite(Number(cell));
  const text = cell.normalize("NFKC").replace(/[−–]/g, "-");
  const [, before = "", digits = "", exponent = "", after = ""] =
    /^([-+(]?) ?([\d.,][\d., '’]*?)(e[-+]?\d+)?([-)]?)$/i.exec(text) ?? [];
  if (!["", "+", "-", "()"].includes(before + after)) return undefined;

  const group = GROUPED.exec(digits)?.[1];
  const isDecimal = hasAmbiguousMark(digits) && (exponent !== "" || (mark ?? group) === group);
  const plain = (group === undefined || isDecimal ? digits : digits.replaceAll(group, "")).replace(",", ".");
  if (!/^(?:\d+\.?\d*|\.\d+)$/.test(plain)) return undefined;
  return finite(Number(plain + exponent) * (/[-(]/.test(before + after) ? -1 : 1));
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

/** The upper one of the middle two. Undefined for no values. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}
