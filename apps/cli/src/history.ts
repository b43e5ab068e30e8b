import { existsSync } from "node:fs";
import { basename } from "node:path";
import { readOrders } from "#importer";
import type { Vehicle } from "#model";
import { evenFleet, orderHistoryOf, readFleet, type ReportNotes, type Day } from "#simulator";
import { readInputFile } from "./input-file.js";
import { readOptionsOf, printProblems, withOptionHint, type TableFlags } from "./table-options.js";

export interface OrderHistoryFlags extends TableFlags {
  riders?: string;
  vehicle: Vehicle;
}

const MAX_RIDERS = 100_000;
/** A file that holds only times of day replays the same on any date. */
const ANY_DATE = "2020-01-01";

/** The day in an operator's orders file. Whatever is assumed, left out or rejected is said on standard error. */
export async function loadOrderHistory(
  file: string,
  flags: OrderHistoryFlags,
): Promise<{ day: Day } & ReportNotes> {
  const size = fleetSize(flags.riders);
  const options = readOptionsOf(flags);
  const bytes = await readInputFile(file);
  const orders = await withOptionHint(() =>
    readOrders(bytes, { ...options, date: options.date ?? ANY_DATE }),
  );
  const remarks: string[] = [];
  const report: typeof printProblems = (faults) => {
    printProblems(faults);
    remarks.push(...faults.warnings.map(({ message }) => message));
    if (faults.rejected.length === 0) return;
    remarks.push(`Rows that could not be read, and were left out: ${faults.rejected.length}.`);
    process.exitCode = 1;
  };
  report(orders);
  const history = orderHistoryOf(basename(file), orders.records, flags.timezone);
  report({ warnings: history.warnings, rejected: [] });
  if (size !== undefined) {
    return {
      day: { ...history.day, riders: evenFleet(history, size, flags.vehicle) },
      actual: history.actual,
      remarks,
    };
  }

  console.error(`Reading the riders in ${flags.riders}.`);
  const { timezone, dateOrder, coordinateOrder } = options;
  const fleet = await withOptionHint(async () =>
    readFleet(await readInputFile(flags.riders!), history, flags.vehicle, {
      timezone,
      dateOrder,
      coordinateOrder,
    }),
  );
  report(fleet);
  if (fleet.records.length === 0) throw new Error(`${flags.riders} has no riders.`);
  return { day: { ...history.day, riders: fleet.records }, actual: history.actual, remarks };
}

/** Undefined if `riders` names a file. */
function fleetSize(riders: string | undefined): number | undefined {
  if (riders === undefined)
    throw new Error("An orders file needs --riders: how many, or a file that lists them.");
  if (Number.isNaN(Number(riders)) || existsSync(riders)) return undefined;
  if (/^[1-9]\d*$/.test(riders) && Number(riders) <= MAX_RIDERS) return Number(riders);
  throw new Error(`--riders must be a whole number from 1 to ${MAX_RIDERS}, or a file.`);
}
