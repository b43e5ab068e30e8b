import { statSync } from "node:fs";
import { basename } from "node:path";
import { Option, type Command } from "commander";
import type { OrderRecord, Reading } from "#importer";
import { VEHICLES, type Vehicle } from "#model";
import {
  generateDay,
  isScenarioName,
  orderHistoryOf,
  readDay,
  SCENARIOS,
  type Day,
  type DayRider,
  type OrderHistory,
} from "#simulator";
import { withRoads } from "./day-roads.js";
import { readInputFile } from "./input-file.js";
import { LocalMap } from "./local-map.js";
import { readRecords } from "./read-records.js";
import {
  addTableOptions,
  printProblems,
  readOptionsOf,
  withOptionHint,
  type TableFlags,
} from "./table-options.js";

export interface HistoryFlags extends TableFlags {
  vehicle: Vehicle;
  /** Of a scenario's city. The command declares this option, since its solver takes it too. */
  seed?: number;
}

export interface History {
  /** Plain data, with its road times. */
  day: Day;
  /** Only of an orders file. */
  orderHistory?: OrderHistory;
  /** What was assumed or left out. */
  remarks: string[];
}

/** Gives an orders file its riders. */
export type RiderSource = (history: OrderHistory) => Promise<Reading<DayRider>>;

/** The help for the argument that names a history. */
export const HISTORY_ARGUMENT = `an orders file, a folder with a Grubhub or Rappi day, or a scenario: ${Object.keys(SCENARIOS).join(", ")}`;

/** A file that holds only times of day replays the same on any date. */
const ANY_DATE = "2020-01-01";

/** Adds the options of `HistoryFlags`. Options that are added later stand under their heading. */
export function addHistoryOptions(command: Command): Command {
  const vehicle = new Option("--vehicle <kind>", "of riders for whom no file names one");
  return addTableOptions(command.addOption(vehicle.choices(VEHICLES).default("motorcycle")));
}

export function historyKindOf(source: string): "file" | "folder" | "scenario" {
  const found = statSync(source, { throwIfNoEntry: false });
  if (found) return found.isDirectory() ? "folder" : "file";
  if (isScenarioName(source)) return "scenario";
  throw new Error(`There is no file, folder or scenario called ${source}.`);
}

/**
 * The day that `source` names, on the roads of the map in `dataDir` if that is given. A folder or a scenario has its own
 * riders, and an orders file those of `riders`, or none. Whatever is assumed, left out or rejected is said on standard
 * error, and a rejected row makes the exit status 1.
 */
export async function loadHistory(
  source: string,
  flags: HistoryFlags,
  riders?: RiderSource,
): Promise<History> {
  const kind = historyKindOf(source);
  const map = flags.dataDir === undefined ? undefined : await LocalMap.open(flags.dataDir);
  const remarks: string[] = [];
  const report: typeof printProblems = (problems) => {
    printProblems(problems);
    remarks.push(...problems.warnings.map(({ message }) => message));
    if (problems.rejected.length === 0) return;
    remarks.push(`Rows that were rejected, and left out: ${problems.rejected.length}.`);
    process.exitCode = 1;
  };

  let day: Day;
  let orderHistory: OrderHistory | undefined;
  if (kind === "file") {
    const orders = await readOrderFile(source, flags, map);
    report(orders);
    orderHistory = orderHistoryOf(basename(source), orders.records, flags.timezone);
    report({ warnings: orderHistory.warnings, rejected: [] });
    const fleet = await riders?.(orderHistory);
    if (fleet) report(fleet);
    if (fleet?.records.length === 0) throw new Error("The file of riders has no riders.");
    day = { ...orderHistory.day, riders: fleet?.records ?? [] };
  } else {
    day =
      kind === "scenario" && isScenarioName(source)
        ? generateDay(source, flags.seed ?? 1)
        : await readDay(source);
  }
  if (!map) return { day, orderHistory, remarks };
  const onRoads = await withRoads(day, map, flags.vehicle);
  report({ warnings: onRoads.warnings, rejected: [] });
  return { day: onRoads.day, orderHistory, remarks };
}

async function readOrderFile(file: string, flags: TableFlags, map?: LocalMap): Promise<Reading<OrderRecord>> {
  const bytes = await readInputFile(file);
  const options = { ...readOptionsOf(flags), date: flags.date ?? ANY_DATE, skipAmounts: true };
  const reading = await withOptionHint(() => readRecords(bytes, { ...options, kind: "orders" }, map));
  return reading as Reading<OrderRecord>;
}
