import { currenciesOf } from "./currencies.js";
import { parseNumber } from "./number.js";

export interface WrittenAmount {
  /** The number with its sign and no currency. Which mark is its decimal one may be open, as in 1.234. */
  number: string;
  /** The currencies that it may be in. Empty if the cell names none. */
  currencies: string[];
}

const AMOUNT = /^([^\d]*?) ?((?:(?<![\p{L}/])[.,])?\d(?:[\d.,'’ ]*\d)?)(?:[.,][-–]{1,2})? ?(\D*)$/u;
/** 1,23,456, as in India. */
const LAKHS = /^\d\d?(?:,\d\d)+,\d{3}(?:\.\d+)?$/;

/** Splits a sum of money such as $24.50, 24,50 € or EUR 1.234,50 into its number and its currency. */
export function splitAmount(cell: string): WrittenAmount | undefined {
  if (cell.length > 60) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/^(\d+)€(\d\d)$/, "$1,$2€")
    .replace(/\/-$/, "");
  // A spreadsheet may show 1234.50 as 1.23E+03, which has lost its last digits, or as 1.23450E+03, which has not.
  const [, decimals, exponent] = /^\d[.,](\d+)e([-+]\d+)$/i.exec(text) ?? [];
  if (decimals) return decimals.length >= Number(exponent) ? { number: text, currencies: [] } : undefined;
  const [, before = "", digits, after = ""] = AMOUNT.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const signs = [before, after].map((side) => side.replace(/[-−–+()]/g, "").trim()).filter(Boolean);
  const [first = [], second = first] = signs.map(currenciesOf);
  const currencies = first.filter((code) => second.includes(code));
  if (signs.length > 0 && currencies.length === 0) return undefined;
  const isNegative = /[-−–(]/.test(before + after);
  const number = (isNegative ? "-" : "") + (LAKHS.test(digits) ? digits.replaceAll(",", "") : digits);
  return parseNumber(number) === undefined ? undefined : { number, currencies };
}
