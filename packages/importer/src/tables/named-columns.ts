import { ImportError, listOf, quote } from "../import-error.js";
import { cleanCell, fold } from "../text/clean.js";
import { hasAmbiguousMark, parseNumber, provenMark, type DecimalMark } from "../values/number.js";
import { readTable } from "./table.js";

export type ColumnTypes = Record<string, "text" | "number">;
export type TypedRow<Types extends ColumnTypes> = {
  [Name in keyof Types]: Types[Name] extends "text" ? string : number;
};

const keyOf = (name: string) => fold(name).replace(/[^\p{L}\p{N}]/gu, "");

export async function readNamedColumns<Types extends ColumnTypes>(
  bytes: Uint8Array,
  types: Types,
): Promise<TypedRow<Types>[]> {
  const keys = new Set(Object.keys(types).map(keyOf));
  const table = await readTable(bytes, (names) => names.filter((name) => keys.has(keyOf(name))).length);
  const columns = Object.entries(types).map(([name, type]) => ({
    name,
    type,
    at: table.names.map(keyOf).indexOf(keyOf(name)),
  }));
  const missing = columns.filter(({ at }) => at < 0).map(({ name }) => quote(name));
  if (missing.length > 0) throw new ImportError(`There is no column for ${listOf(missing)}.`);

  const numbers = columns
    .filter(({ type }) => type === "number")
    .flatMap(({ at }) => table.rows.map(({ cells }) => cleanCell(cells[at] ?? "")));
  const mark = decimalMarkOf(numbers);

  return table.rows.map(({ number, cells, fault }) => {
    if (fault) throw new ImportError(`Row ${number}: ${fault}.`);
    const values = columns.map(({ name, type, at }) => {
      const text = cleanCell(cells[at] ?? "");
      if (text === "") throw new ImportError(`Row ${number}: ${name} is empty.`);
      const value = type === "text" ? text : parseNumber(text, mark);
      if (value === undefined)
        throw new ImportError(`Row ${number}: ${name} is ${quote(text)}, which is not a number.`);
      return [name, value];
    });
    return Object.fromEntries(values) as TypedRow<Types>;
  });
}

function decimalMarkOf(numbers: string[]): DecimalMark | undefined {
  const doubtful = numbers.find(hasAmbiguousMark);
  if (doubtful === undefined) return undefined;
  const [mark, otherMark] = new Set(numbers.flatMap((text) => provenMark(text) ?? []));
  if (mark && !otherMark) return mark;
  throw new ImportError(
    `${quote(doubtful)} can be read as a decimal or as thousands. Save the numbers without thousands separators.`,
  );
}
