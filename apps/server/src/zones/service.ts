import { IANAZone } from "luxon";
import { z } from "zod";
import { newId } from "../common/id.js";
import { changedKeys, given, nameSchema, numberBetween, unlessNull } from "../common/values.js";
import type { Context } from "../core/context.js";
import { ApiError, checked } from "../core/errors.js";
import { transact } from "../database/transaction.js";
import { osrmUrlSchema } from "../roads/index.js";
import { endOfPeriod, firstAnchor, sameSecond } from "../stages/periods.js";
import { queueTurn } from "../stages/schedule.js";
import { changeZone, type Changer } from "../state/change.js";
import { authorOf } from "../state/draft.js";
import type { ZoneRow } from "../state/rows.js";
import { areaSchema, contains } from "./area.js";
import { initialSettings, patchSettings, type SettingsPatch, type StoredSettings } from "./settings.js";
import type { CreateZoneInput, UpdateZoneInput } from "./types.js";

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
  osrmUrl: osrmUrlSchema.nullish(),
  seed: unlessNull(numberBetween(0, 2 ** 31 - 1)),
});

const updateSchema = z.object({
  name: unlessNull(nameSchema),
  timeZone: unlessNull(timeZoneSchema),
  area: unlessNull(areaSchema),
  osrmUrl: osrmUrlSchema.nullish(),
});

export async function createZone(context: Context, input: CreateZoneInput): Promise<ZoneRow> {
  const { seed = 1, ...values } = checked(createSchema, input, "input");
  const settings = settingsWith(initialSettings(), input.settings);
  return transact(context, async (tx) => {
    const nextStageAt = endOfPeriod(tx.now, settings.periodMinutes, firstAnchor(await tx.db.zone.count()));
    const events = { create: { type: "ZONE_CREATED" as const, at: tx.now, ...authorOf(context.actor) } };
    const data = { ...values, id: newId(), seed, settings, createdAt: tx.now, nextStageAt, events };
    const zone = (await tx.db.zone.create({ data })) as unknown as ZoneRow;
    queueTurn(tx, zone.id, nextStageAt);
    return zone;
  });
}

export async function updateZone(context: Context, id: string, input: UpdateZoneInput): Promise<ZoneRow> {
  const values = given(checked(updateSchema, input, "input"));
  if (values.osrmUrl !== undefined && context.actor.role !== "ADMIN") {
    throw new ApiError("FORBIDDEN", "Only an admin may change the OSRM server.", "input.osrmUrl");
  }
  return changeZone(context, id, values.area ? "live" : {}, (draft) => {
    const { zone } = draft;
    const settings = settingsWith(zone.settings, input.settings);
    const changedSettings = changedKeys(zone.settings, settings);
    const changed = [...changedKeys(zone, values), ...changedSettings];
    if (changed.length === 0) return zone;

    Object.assign(zone, values, { settings });
    const outside = [...draft.merchants.values()].find((one) => !one.archived && !contains(zone.area, one));
    if (outside) throw new ApiError("OUTSIDE_ZONE", `That area leaves out ${outside.name}.`, "input.area");
    if (changed.includes("periodMinutes"))
      zone.nextStageAt = endOfPeriod(draft.now, settings.periodMinutes, sameSecond(zone.nextStageAt));
    if (changedSettings.length > 0 || changed.includes("osrmUrl")) draft.requestStage("SETTINGS");
    draft.record("ZONE_CHANGED", { detail: changed.join(", ") });
    return zone;
  });
}

export function setDispatchPaused(changer: Changer, zoneId: string, paused: boolean): Promise<ZoneRow> {
  return changeZone(changer, zoneId, {}, (draft) => {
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

export function reoptimize(changer: Changer, zoneId: string): Promise<ZoneRow> {
  return changeZone(changer, zoneId, {}, (draft) => {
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
