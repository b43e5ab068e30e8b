import type { z } from "zod";
import type { ImportReport, Rejection } from "#importer";
import { differingFields } from "../../domain/repeats.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import type { Context } from "../context.js";
import type { ImportedOrder } from "./order-input.js";

const SAMPLE_ROWS = 20;

/** The import of one file, and its report so far. */
export class ImportRun {
  readonly counts: ImportReport["counts"] = { added: 0, known: 0, rejected: 0, past: 0, newMerchants: 0 };
  readonly sample: object[] = [];
  /** The rows about a merchant, rider or order that the zone has with other details. */
  private readonly unchanged: string[] = [];
  /** The rows of new orders whose addresses are unclear. */
  private readonly held: string[] = [];

  constructor(
    readonly context: Context,
    readonly zone: ZoneRow,
    /** A preview goes through the same checks, and stores nothing. */
    readonly isPreview: boolean,
    readonly rejected: Rejection[],
  ) {}

  /** The records for which `check` throws no `ApiError`. The others are rejected. */
  filterValid<Item extends { row: number }>(records: Item[], check: (record: Item) => unknown): Item[] {
    return records.filter((record) => {
      try {
        check(record);
        return true;
      } catch (error) {
        this.reject(record, error);
        return false;
      }
    });
  }

  /** Each record with what `find` adds to it. Those for which it throws an `ApiError` are rejected. */
  async locateEach<Item extends { row: number }, Found>(
    records: Item[],
    find: (record: Item) => Promise<Found>,
  ): Promise<(Item & Found)[]> {
    const located: (Item & Found)[] = [];
    for (const record of records)
      await find(record).then(
        (found) => located.push({ ...record, ...found }),
        (error) => this.reject(record, error),
      );
    return located;
  }

  reject({ row }: { row: number }, error: unknown): void {
    if (!(error instanceof ApiError)) throw error;
    this.rejected.push({ row, cause: error.message.replace(/\.$/, "") });
  }

  /** An import changes no merchant or rider, so it says where a row would have. */
  compare({ row }: { row: number }, stored: { name: string; archived: boolean }, given: object): void {
    const differences = stored.archived ? ["archived"] : differingFields(stored, given);
    if (differences.length > 0) this.unchanged.push(`row ${row} (${stored.name}: ${differences.join(", ")})`);
  }

  compareAmounts({ row, cashToCollect, tip }: ImportedOrder, stored: OrderRow): void {
    const differences = differingFields(stored, { cashToCollect, tip });
    if (differences.length > 0)
      this.unchanged.push(`row ${row} (order ${stored.number}: ${differences.join(", ")})`);
  }

  noteHeld({ row }: { row: number }): void {
    this.held.push(`row ${row}`);
  }

  get warnings(): { message: string }[] {
    return [
      ...warningAbout(
        this.unchanged,
        "The zone already has these with other details, which were left as they are",
      ),
      ...warningAbout(
        this.held,
        "These addresses have no sure match, and get no rider until a person pins them",
      ),
    ];
  }

  count(record: object, outcome: "added" | "known"): void {
    this.counts[outcome]++;
    if (this.sample.length < SAMPLE_ROWS) this.sample.push(record);
  }
}

function warningAbout(rows: string[], lead: string): { message: string }[] {
  const more = rows.length > SAMPLE_ROWS ? `, and ${rows.length - SAMPLE_ROWS} more` : "";
  return rows.length > 0 ? [{ message: `${lead}: ${rows.slice(0, SAMPLE_ROWS).join(", ")}${more}.` }] : [];
}

/** Holds a record to the API's own limits, with the name of the value at fault in the message. */
export function requireLimits(schema: z.ZodType, record: object): void {
  try {
    parseInput(schema, record);
  } catch (error) {
    const { code, field, message } = error as ApiError;
    throw new ApiError(code, `${field}: ${message}`);
  }
}
