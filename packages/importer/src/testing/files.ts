import { readOrders, type ReadOptions } from "../index.js";

export type Cells = string[][];

export const HEADER = [
  "order_id",
  "merchant",
  "pickup_lat",
  "pickup_lon",
  "dropoff_lat",
  "dropoff_lon",
  "placed_at",
  "prep_minutes",
];

/** Three orders in Lima, whose clocks are five hours behind UTC. */
export const ORDERS: Cells = [
  HEADER,
  ["0041", "Cevichería Ñaña", "-12.1211", "-77.0297", "-12.1302", "-77.0221", "2026-05-23 13:04:30", "12.5"],
  ["0042", "Wok & Roll", "-12.1187", "-77.0345", "-12.1099", "-77.0412", "2026-05-23 13:07:00", "8"],
  ["0043", "Cevichería Ñaña", "-12.1211", "-77.0297", "-12.1254", "-77.0188", "2026-05-23 21:09:00", "20"],
];

export function csv(cells: Cells, separator = ","): string {
  const quoted = (cell: string) =>
    cell.includes(separator) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return cells.map((row) => `${row.map(quoted).join(separator)}\n`).join("");
}

/** The table with other values, from the top, under `name`. The column is added if it is new. */
export function withColumn(cells: Cells, name: string, ...values: string[]): Cells {
  const at = cells[0]!.includes(name) ? cells[0]!.indexOf(name) : cells[0]!.length;
  return cells.map((row, i) => row.toSpliced(at, 1, i === 0 ? name : (values[i - 1] ?? row[at] ?? "")));
}

export function without(cells: Cells, ...names: string[]): Cells {
  return cells.map((row) => row.filter((_, i) => !names.includes(cells[0]![i]!)));
}

export function read(file: Cells | string | Uint8Array, options?: ReadOptions) {
  const bytes = file instanceof Uint8Array ? file : Buffer.from(typeof file === "string" ? file : csv(file));
  return readOrders(bytes, { timezone: "America/Lima", ...options });
}

export const iso = (moment?: number) =>
  moment === undefined ? undefined : new Date(moment).toISOString().replace(".000", "");

/** A reading without its row numbers, which a title or an empty row changes. */
export async function contents(...args: Parameters<typeof read>) {
  const { records, rejected } = await read(...args);
  return { records: records.map(({ row: _row, ...record }) => record), rejected };
}
