import { IANAZone } from "luxon";
import { z } from "zod";
import { zoneFilter } from "../domain/accounts.js";
import { authorOf } from "../domain/draft.js";
import { resetPacesIfOutdated } from "../domain/learning/teach.js";
import { hoursFields } from "../domain/opening-hours.js";
import type { ZoneRow } from "../domain/rows.js";
import { endOfPeriod, firstAnchor, sameSecond } from "../domain/stages/claim.js";
import { areaSchema } from "../domain/zones/area.js";
import { contains } from "../domain/zones/contains.js";
import { setZoneMode } from "../domain/zones/mode.js";
import {
  initialSettings,
  patchSettings,
  type SettingsPatch,
  type StoredSettings,
} from "../domain/zones/settings.js";
import type { ZoneMode } from "../generated/client.js";
import { transact } from "../platform/database/transaction.js";
import { ApiError, parseInput } from "../platform/errors.js";
import { baseUrlSchema } from "../platform/http/base-url.js";
import { newId } from "../platform/id.js";
import {
  changedKeys,
  nameSchema,
  nullAsOmitted,
  numberBetween,
  omitUndefined,
} from "../platform/validation.js";
import { parseZone } from "../store/parse-rows.js";
import { changeZone, type CommandContext } from "../store/zones/change-zone.js";
import { queueZoneJob } from "../store/zones/zone-job.js";
import type { Context, Services } from "./context.js";

const timeZoneSchema = z
  .string()
  .refine(
    (name) => IANAZone.isValidZone(name),
    "There is no such time zone. Give a name like America/Bogota.",
  );

const createSchema = z.object({
  name: nameSchema,
  timeZone: timeZoneSchema,
  area: areaSchema,
  osrmUrl: baseUrlSchema.nullish(),
  seed: nullAsOmitted(numberBetween(0, 2 ** 31 - 1)),
});

const updateSchema = z.object({
  name: nullAsOmitted(nameSchema),
  timeZone: nullAsOmitted(timeZoneSchema),
  area: nullAsOmitted(areaSchema),
  geocoderUrl: baseUrlSchema.nullish(),
  geocoderKind: nullAsOmitted(z.enum(["NOMINATIM", "PHOTON"])),
  osrmUrl: baseUrlSchema.nullish(),
  ...hoursFields,
});

const modeSchema = z.object({
  busyMinutes: nullAsOmitted(numberBetween(1, 120)),
  forMinutes: nullAsOmitted(numberBetween(1, 1440)),
});

export async function createZone(
  context: Context,
  input: z.input<typeof createSchema> & { settings?: SettingsPatch | null },
): Promise<ZoneRow> {
  const { seed = 1, ...values } = parseInput(createSchema, input, "input");
  const settings = settingsWith(initialSettings(), input.settings);
  return transact(context, async (tx) => {
    const nextStageAt = endOfPeriod(tx.now, settings.periodMinutes, firstAnchor(await tx.db.zone.count()));
    const events = { create: { type: "ZONE_CREATED" as const, at: tx.now, ...authorOf(context.actor) } };
    const data = { ...values, id: newId(), seed, settings, createdAt: tx.now, nextStageAt, events };
    const zone = parseZone(await tx.db.zone.create({ data }));
    queueZoneJob(tx, zone.id, nextStageAt);
    return zone;
  });
}

export async function updateZone(
  context: Context,
  id: string,
  input: z.input<typeof updateSchema> & { settings?: SettingsPatch | null },
): Promise<ZoneRow> {
  const values = omitUndefined(parseInput(updateSchema, input, "input"));
  const server = (["osrmUrl", "geocoderUrl", "geocoderKind"] as const).find(
    (field) => values[field] !== undefined,
  );
  if (server && context.actor.role !== "ADMIN") {
    throw new ApiError(
      "FORBIDDEN",
      `Only an admin may change the ${server === "osrmUrl" ? "OSRM" : "address"} server.`,
      `input.${server}`,
    );
  }
  return changeZone(context, id, values.area ? "live" : {}, (draft) => {
    const { zone } = draft;
    const settings = settingsWith(zone.settings, input.settings);
    const changedSettings = changedKeys(zone.settings, settings);
    const changed = [...changedKeys(zone, values), ...changedSettings];
    if (changed.length === 0) return zone;

    Object.assign(zone, values, { settings });
    resetPacesIfOutdated(draft, changed);
    const outside = [...draft.merchants.values()].find((one) => !one.archived && !contains(zone.area, one));
    if (outside) throw new ApiError("OUTSIDE_ZONE", `That area leaves out ${outside.name}.`, "input.area");
    if (changed.includes("periodMinutes"))
      zone.nextStageAt = endOfPeriod(draft.now, settings.periodMinutes, sameSecond(zone.nextStageAt));
    if (changedSettings.length > 0 || changed.includes("osrmUrl")) draft.requestStage("SETTINGS");
    draft.record("ZONE_CHANGED", { values: { fields: changed } });
    return zone;
  });
}

export function setDispatchPaused(
  context: CommandContext,
  zoneId: string,
  paused: boolean,
): Promise<ZoneRow> {
  return changeZone(context, zoneId, {}, (draft) => {
    const { zone } = draft;
    if (zone.paused === paused) return zone;
    zone.paused = paused;
    if (paused && zone.stageRequest !== "MANUAL")
      Object.assign(zone, { stageRequest: null, stageRequestAt: null });
    draft.requestStage("SETTINGS");
    draft.record(paused ? "ZONE_PAUSED" : "ZONE_RESUMED");
    return zone;
  });
}

export async function changeZoneMode(
  context: CommandContext,
  args: z.input<typeof modeSchema> & { zoneId: string; mode: ZoneMode },
): Promise<ZoneRow> {
  const change = { ...parseInput(modeSchema, args), mode: args.mode };
  return changeZone(context, args.zoneId, {}, (draft) => {
    setZoneMode(draft, change);
    return draft.zone;
  });
}

export function reoptimize(context: CommandContext, zoneId: string): Promise<ZoneRow> {
  return changeZone(context, zoneId, {}, (draft) => {
    draft.requestStage("MANUAL");
    return draft.zone;
  });
}

function settingsWith(current: StoredSettings, patch: SettingsPatch | null | undefined): StoredSettings {
  const { settings, problems } = patchSettings(current, patch ?? {});
  const [problem] = problems;
  if (problem) throw new ApiError("INVALID_INPUT", problem.message, `input.settings.${problem.field}`);
  return settings;
}

/** The caller's zones, oldest first. */
export async function listZones({ db, actor }: Context): Promise<ZoneRow[]> {
  const zones = await db.zone.findMany({
    where: { id: zoneFilter(actor) },
    orderBy: [{ createdAt: "asc" }, { name: "asc" }],
  });
  return zones.map(parseZone);
}

export async function listTags({ db }: Services, zoneId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ tag: string }[]>`
    SELECT unnest(tags) AS tag FROM "Rider" WHERE "zoneId" = ${zoneId} AND NOT archived
    UNION SELECT unnest(needs) FROM "Merchant" WHERE "zoneId" = ${zoneId} AND NOT archived ORDER BY 1`;
  return rows.map(({ tag }) => tag);
}
