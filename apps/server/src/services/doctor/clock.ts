import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import type pg from "pg";
import type { Clock } from "../../platform/clock.js";
import { areRulesOld, TIME_ZONE_RULES } from "../../platform/time-zones.js";
import { ok, problem, warning, type Finding } from "./finding.js";

/** Leases on zones last four seconds. */
const MAX_DIFFERENCE_SECONDS = 2;
const SYNCHRONISE = "Have every machine set its clock from the network: timedatectl set-ntp true";

/** No outside host is asked for the time: this goes by Postgres's clock and by what the system says of its own. */
export async function checkClock(clock: Clock, pool?: pg.Pool): Promise<Finding> {
  const seconds = pool ? await secondsAheadOfPostgres(clock, pool) : 0;
  if (Math.abs(seconds) > MAX_DIFFERENCE_SECONDS) {
    const side = seconds > 0 ? "ahead of" : "behind";
    return problem(
      `This machine's clock is ${Math.round(Math.abs(seconds))} s ${side} Postgres's.`,
      SYNCHRONISE,
    );
  }
  const reading = `It reads ${clock.now().toISOString().slice(0, 16).replace("T", " ")} UTC`;
  const isSynchronised = await askSystem();
  if (isSynchronised === undefined)
    return ok(`${reading}. The system does not say how it is set, so compare that with a phone's.`);
  return isSynchronised
    ? ok(`${reading}, and is set from the network.`)
    : warning(`${reading}, and is not set from the network.`, SYNCHRONISE);
}

export function checkTimeZoneRules(clock: Clock): Finding {
  const text = `Node.js ${process.versions.node} has the rules of ${TIME_ZONE_RULES}`;
  return areRulesOld(clock.now())
    ? warning(`${text}, which are old, so local times may be wrong.`, "Upgrade Node.js, and restart Tiffin.")
    : ok(`${text}.`);
}

/** The least difference that the time taken by the query allows. */
async function secondsAheadOfPostgres(clock: Clock, pool: pg.Pool): Promise<number> {
  const before = +clock.now();
  const { rows } = await pool.query<{ now: Date }>("SELECT clock_timestamp() AS now");
  const theirs = +rows[0]!.now;
  return (Math.min(Math.max(theirs, before), +clock.now()) - theirs) / 1000;
}

/** Undefined without systemd, as in a container. */
async function askSystem(): Promise<boolean | undefined> {
  if (!existsSync("/run/systemd/system")) return undefined;
  return promisify(execFile)("timedatectl", ["show", "--property=NTPSynchronized", "--value"], {
    timeout: 5_000,
  }).then(
    ({ stdout }) => stdout.trim() === "yes",
    () => undefined,
  );
}
