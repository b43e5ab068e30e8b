import { existsSync } from "node:fs";
import { evenFleet, readFleet } from "#simulator";
import { historyKindOf, type HistoryFlags, type RiderSource } from "./history.js";
import { readInputFile } from "./input-file.js";
import { withOptionHint } from "./table-options.js";

const MAX_RIDERS = 100_000;

/** The riders that `--riders` gives the history in `source`, if it is set. */
export function ridersFor(
  source: string,
  flags: HistoryFlags & { riders?: string },
): RiderSource | undefined {
  if (flags.riders === undefined) return undefined;
  if (historyKindOf(source) !== "file")
    throw new Error(`--riders is for an orders file, and ${source} has riders of its own.`);
  return riderSourceOf(flags.riders, flags);
}

/** The riders that the value of `--riders` gives: so many, or those in a file. */
export function riderSourceOf(riders: string, flags: HistoryFlags): RiderSource {
  const { vehicle, timezone, dateOrder, coordinateOrder } = flags;
  if (Number.isNaN(Number(riders)) || existsSync(riders)) {
    return async (history) => {
      console.error(`Reading the riders in ${riders}.`);
      const bytes = await readInputFile(riders);
      return withOptionHint(() =>
        readFleet(bytes, history, vehicle, { timezone, dateOrder, coordinateOrder }),
      );
    };
  }
  if (!/^[1-9]\d*$/.test(riders) || Number(riders) > MAX_RIDERS)
    throw new Error(`--riders must be a whole number from 1 to ${MAX_RIDERS}, or a file.`);
  return (history) =>
    Promise.resolve({ records: evenFleet(history, Number(riders), vehicle), rejected: [], warnings: [] });
}
