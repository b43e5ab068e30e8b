import { ImportError, listOf, quote } from "../import-error.js";
import type { Table } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { parsePair } from "../values/coordinates.js";
import { parseTimestamp } from "../values/timestamp.js";
import { FIELDS, FILE_KINDS, type Slot, type FieldSpec, type FileKind } from "./fields.js";
import { conceptsIn, type Concept } from "./vocabulary.js";

/** A field's column by name, or by number from 1. `null` leaves the field unread. */
export type ColumnChoices = Record<string, string | number | null>;

export interface Matching {
  /** Each field's column, from 0. */
  columns: Map<string, number>;
  /** Set when two columns fit a field equally well and differ. */
  ambiguity?: ImportError;
}

/** By the field for both coordinates of a place: the field for its address. */
const ADDRESS_FIELDS = { pickup: "pickup_address", dropoff: "address", location: "address" };

export function fieldsOf(kind: FileKind): [name: string, spec: FieldSpec][] {
  return Object.entries(FIELDS[kind]);
}

export function countMatches(kind: FileKind, names: readonly string[]): number {
  return bestMatches(kind, names.map(conceptsIn)).size;
}

/** A file is one of orders unless its columns say otherwise. */
export function detectKind(names: readonly string[]): FileKind {
  // Every kind of export has tags, though only those of riders are read.
  const columns = names.map(conceptsIn).filter((column) => column.join() !== "tags");
  const [orders = 0, merchants = 0, riders = 0] = FILE_KINDS.map((kind) => {
    const matches = bestMatches(kind, columns);
    return fieldsOf(kind).filter(([field, { inAnyKind }]) => matches.has(field) && !inAnyKind).length;
  });
  const mentions = (...concepts: Concept[]) =>
    columns.some((column) => column.some((concept) => concepts.includes(concept)));
  // Only an order has two places and a time.
  const latitudes = names.filter((name) => /(?<![a-z])lat(?:itud|(?![a-z]))/.test(fold(name)));
  if (latitudes.length > 1 && mentions("order", "sale", "placed", "time", "date") && !mentions("rider"))
    return "orders";
  const others = Math.max(merchants, riders);
  // A merchant, an address and a time make an order, unless the time is only when the row was created.
  const placedAt = bestMatches("orders", names.map(conceptsIn)).get("placed_at") ?? [];
  const hasOrderTime = placedAt.some((i) => !fold(names[i]!).includes("creat"));
  if (hasOrderTime && orders > others && mentions("address") && !mentions("lat", "point")) return "orders";
  const isOfOrders = orders >= others && mentions("order", "customer", "dropoff", "delivery");
  if (isOfOrders || others < Math.min(2, names.length) || orders > others + 1) return "orders";
  if (merchants !== riders) return merchants > riders ? "merchants" : "riders";
  // A merchant must have a place, and a rider seldom does.
  return mentions("lat", "point") && !mentions("rider") ? "merchants" : "riders";
}

export function matchColumns(kind: FileKind, table: Table, choices: ColumnChoices = {}): Matching {
  const columns = new Map<string, number>();
  for (const [field, choice] of Object.entries(choices)) {
    if (!Object.hasOwn(FIELDS[kind], field)) {
      const fields = Object.keys(FIELDS[kind]).join(", ");
      throw new ImportError(
        `There is no field ${quote(field)}. The fields of ${kind} are ${fields}.`,
        "columns",
      );
    }
    if (choice !== null) columns.set(field, columnFor(choice, table.names));
  }

  const chosen = new Set(columns.values());
  const concepts = table.names.map((name, i) => (chosen.has(i) ? [] : conceptsIn(name)));
  const fits = bestMatches(kind, concepts);
  // A name such as "Pickup location" does not say whether it is over coordinates or addresses.
  for (const [pair, address] of Object.entries(ADDRESS_FIELDS)) {
    const addressed = fits.get(pair)?.filter((column) => holdsAddresses(table, column)) ?? [];
    if (addressed.length === 0 || fits.has(address) || !Object.hasOwn(FIELDS[kind], address)) continue;
    fits.set(address, addressed);
    fits.set(
      pair,
      fits.get(pair)!.filter((column) => !addressed.includes(column)),
    );
  }
  let ambiguity: ImportError | undefined;
  for (const [field, { label, minor }] of fieldsOf(kind)) {
    const fitting = fits.get(field);
    if (!fitting?.length || Object.hasOwn(choices, field)) continue;
    const first = fitting[0]!;
    const differs = (other: number) => table.rows.some(({ cells }) => cells[other] !== cells[first]);
    if (minor || !fitting.some(differs)) columns.set(field, first);
    else {
      const alternatives = listOf(fitting.map((i) => `${i + 1} (${quote(table.names[i]!)})`));
      ambiguity ??= new ImportError(
        `Columns ${alternatives} could each be ${field} (${label.toLowerCase()}).`,
        "columns",
      );
    }
  }
  return { columns, ambiguity };
}

function holdsAddresses({ rows }: Table, column: number): boolean {
  const texts = rows.slice(0, 100).flatMap(({ cells }) => cells[column]?.trim() || []);
  const isAddress = (text: string) => /\p{L}{2}/u.test(text) && /\d/.test(text) && !parseTimestamp(text);
  return !texts.some(parsePair) && texts.filter(isAddress).length > texts.length / 2;
}

function columnFor(choice: string | number, names: string[]): number {
  const named = typeof choice === "string" ? names.map(fold).indexOf(fold(choice.trim())) : -1;
  const column = named >= 0 ? named : Number(choice) - 1;
  if (names[column] !== undefined) return column;
  throw new ImportError(`There is no column ${quote(String(choice))}. ${describeColumns(names)}`, "columns");
}

export function describeColumns(names: readonly string[]): string {
  const named = names.filter((name) => name !== "");
  if (named.length === 0) return `The file has ${names.length} columns and no header.`;
  return `The file's columns are ${named.slice(0, 30).map(quote).join(", ")}${named.length > 30 ? " and more" : ""}.`;
}

/** For each field, the columns that fit its likeliest name. A column serves the first field that it fits. */
function bestMatches(kind: FileKind, columns: Concept[][]): Map<string, number[]> {
  const fits = new Map<string, number[]>();
  const free = new Set([...columns.keys()].filter((i) => columns[i]!.length > 0));
  for (const [field, { names }] of fieldsOf(kind)) {
    // "Order date" and "Created date" belong to `date`, which stands in for a missing `placed_at`.
    const eligible = [...free].filter((i) => field !== "placed_at" || !namesDateAlone(columns[i]!));
    const fitting = names
      .map((name) => eligible.filter((i) => fitsName(columns[i]!, name)))
      .find((found) => found.length > 0);
    if (!fitting) continue;
    fits.set(field, fitting);
    for (const i of fitting) free.delete(i);
  }
  // Beside a window's times of day, "Delivery date" or "Due date" is the window's date.
  if ((fits.has("delivery_window") || fits.has("deliver_from")) && !fits.has("due_date")) {
    const isWindowDate = (i: number) =>
      namesDateAlone(columns[i]!) &&
      columns[i]!.every((concept) => ["date", "delivery", "due"].includes(concept));
    const dates = [...(fits.get("due_at") ?? []), ...free].filter(isWindowDate);
    if (dates.length > 0) fits.set("due_date", dates);
    if (fits.get("due_at")?.every(isWindowDate)) fits.delete("due_at");
  }
  return fits;
}

function namesDateAlone(concepts: Concept[]): boolean {
  return concepts.includes("date") && !concepts.includes("time");
}

function fitsName(concepts: Concept[], slots: Slot[]): boolean {
  return (
    concepts.every((concept) => slots.some((slot) => slot.concepts.includes(concept))) &&
    slots.every((slot) => slot.optional || concepts.some((concept) => slot.concepts.includes(concept)))
  );
}
