import { existsSync } from "node:fs";
import { basename } from "node:path";
import { readOrders } from "#importer";
import type { Vehicle } from "#model";
import { evenFleet, pastOf, readFleet, type Background, type Day } from "#simulator";
import { readInputFile } from "./input-file.js";
import { readOptionsOf, reportFaults, withRemedy, type TableFlags } from "./table-options.js";

export interface PastFlags extends TableFlags {
  riders?: string;
  vehicle: Vehicle;
}

const MOST_RIDERS = 100_000;
/** A file that holds only times of day replays the same on any date. */
const ANY_DATE = "2020-01-01";

/** The day in an operator's orders file. Whatever is assumed, left out or rejected is said on standard error. */
export async function loadPast(file: string, flags: PastFlags): Promise<{ day: Day } & Background> {
  const size = fleetSize(flags.riders);
  const options = readOptionsOf(flags);
  const bytes = await readInputFile(file);
  const orders = await withRemedy(() => readOrders(bytes, { ...options, date: options.date ?? ANY_DATE }));
  const remarks: string[] = [];
  const tell: typeof reportFaults = (faults) => {
    reportFaults(faults);
    remarks.push(...faults.warnings.map(({ message }) => message));
    if (faults.rejected.length === 0) return;
    remarks.push(`Rows that could not be read, and were left out: ${faults.rejected.length}.`);
    process.exitCode = 1;
  };
  tell(orders);
  const past = pastOf(basename(file), orders.records, flags.timezone);
  tell({ warnings: past.warnings, rejected: [] });
  if (size !== undefined) {
    return {
      day: { ...past.day, riders: evenFleet(past, size, flags.vehicle) },
      actual: past.actual,
      remarks,
    };
  }

  console.error(`Reading the riders in ${flags.riders}.`);
  const { timezone, dateOrder, coordinateOrder } = options;
  const fleet = await withRemedy(async () =>
    readFleet(await readInputFile(flags.riders!), past, flags.vehicle, {
      timezone,
      dateOrder,
      coordinateOrder,
    }),
  );
  tell(fleet);
  if (fleet.records.length === 0) throw new Error(`${flags.riders} has no riders.`);
  return { day: { ...past.day, riders: fleet.records }, actual: past.actual, remarks };
}

/** Undefined if `riders` names a file. */
function fleetSize(riders: string | undefined): number | undefined {
  if (riders === undefined)
    throw new Error("An orders file needs --riders: how many, or a file that lists them.");
  if (Number.isNaN(Number(riders)) || existsSync(riders)) return undefined;
  if (/^[1-9]\d*$/.test(riders) && Number(riders) <= MOST_RIDERS) return Number(riders);
  throw new Error(`--riders must be a whole number from 1 to ${MOST_RIDERS}, or a file.`);
}
