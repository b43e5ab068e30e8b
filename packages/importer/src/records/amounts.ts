import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { splitAmount } from "../values/amount.js";
import { currenciesOf, currencyByCode } from "../values/currencies.js";
import { hasAmbiguousMark, parseNumber, provenMark, type DecimalMark } from "../values/number.js";
import { RowError, type MatchedTable } from "./matched-table.js";

const USUAL_DIGITS = 2;
/** As in "Total (EUR)", "total_eur" and "Total €". */
const CURRENCY_IN_HEADING = /(?<=[^\p{L}])(?:[a-z]{3}|[a-z]{0,2}\p{Sc})(?=[)\]]?$)/iu;

export interface Amount {
  /** In whole units, such as 24.5. */
  value: number;
  /** Its code, if the file leaves no doubt of it. */
  currency?: string;
}

/** Turns a table's cells into sums of money, with the decimal mark and the currency that the cells leave open. */
export class AmountReader {
  private readonly mark?: DecimalMark;
  private readonly headings: Map<string, { currencies: string[]; isInMinorUnits: boolean }>;
  private hasWarnedOfMark = false;

  /** @param fields Every field that holds amounts. A field called `currency` completes them. */
  constructor(
    private readonly table: MatchedTable,
    fields: string[],
  ) {
    const numbers = fields.flatMap((field) => table.values(field).map((text) => splitAmount(text)?.number));
    const marks = new Set(numbers.flatMap((number) => (number && provenMark(number)) || []));
    if (marks.size === 1) [this.mark] = marks;
    this.headings = new Map(
      fields.map((field) => {
        const sign = table.has(field)
          ? CURRENCY_IN_HEADING.exec(table.heading(field).normalize("NFKC"))?.[0]
          : undefined;
        const isInMinorUnits = table.conceptsOf(field).includes("minorUnits");
        return [field, { currencies: sign ? currenciesOf(sign) : [], isInMinorUnits }];
      }),
    );
  }

  /** Undefined if the cell is empty or zero, and null if it is no amount. One in a foreign currency rejects the row. */
  read(row: TableRow, field: string): Amount | null | undefined {
    const { table } = this;
    const text = table.value(row, field);
    // A spreadsheet's accounting format shows zero as "$ -".
    if (text === undefined || /^\p{Sc}? ?- ?\p{Sc}?$/u.test(text)) return undefined;
    const written = splitAmount(text);
    if (!written) return null;
    if (parseNumber(written.number) === 0) return undefined;
    if (written.number.startsWith("-")) return null;

    const named = this.currenciesIn(row, field, written.currencies);
    const expected = table.options.currency;
    if (expected && named.length > 0 && !named.includes(expected.code)) {
      const which = named.length === 1 ? named[0] : "another currency";
      throw new RowError(
        `${table.heading(field)} is ${quote(text)}, which is in ${which}, and amounts must be in ${expected.code}`,
      );
    }
    const currency = named.length === 1 ? named[0] : undefined;
    const digits = (expected ?? (currency ? currencyByCode(currency) : undefined))?.digits;
    if (!this.headings.get(field)!.isInMinorUnits)
      return {
        value: this.rounded(row, field, this.valueOf(written.number, digits, named), digits),
        currency,
      };

    if (digits === undefined)
      table.warn(`${table.heading(field)} was taken to be in hundredths.`, "currency");
    const units = parseNumber(written.number.replace(/[.,](?=\d{3}(?!\d))/g, ""))!;
    return Number.isInteger(units) ? { value: units / 10 ** (digits ?? USUAL_DIGITS), currency } : null;
  }

  /** From the cell, the row's currency and the heading: the one that is most exact, or the first of those. */
  private currenciesIn(row: TableRow, field: string, inCell: string[]): string[] {
    const text = this.table.value(row, "currency");
    const inRow = text === undefined ? [] : currenciesOf(text);
    if (text !== undefined && inRow.length === 0)
      this.table.warnRow(
        row,
        `${this.table.heading("currency")} is ${quote(text)}, which is no known currency and was left out`,
      );
    const lists = [inCell, inRow, this.headings.get(field)!.currencies];
    return lists.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length)[0] ?? [];
  }

  /** Where no other amount shows the decimal mark, 1.234 is a fraction only in a currency with three decimals. */
  private valueOf(number: string, digits: number | undefined, named: string[]): number {
    if (!hasAmbiguousMark(number) || this.mark) return parseNumber(number, this.mark)!;
    if (digits === 3) return parseNumber(number)!;
    const value = Number(number.replace(/[.,]/, ""));
    if (digits !== 0 && named.length === 0 && !this.hasWarnedOfMark) {
      this.hasWarnedOfMark = true;
      const setting = digits === undefined ? "currency" : undefined;
      this.table.warn(`The amount ${quote(number)} was taken to be ${value}.`, setting);
    }
    return value;
  }

  private rounded(row: TableRow, field: string, value: number, digits: number | undefined): number {
    const rounded = Number(value.toFixed(digits ?? 3));
    if (digits !== undefined && Math.abs(rounded - value) > 1e-6)
      this.table.warnRow(
        row,
        `${this.table.heading(field)} was rounded to the currency's ${digits} decimals`,
      );
    return rounded;
  }
}
