import type { ZoneMode } from "../../generated/client.js";
import { addMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { modeAt } from "../merchants/mode.js";
import type { ZoneRow } from "../rows.js";

export const ZONE_MODE_DEFAULTS = { busyMinutes: 15, forMinutes: 30 };

export function zoneBusyMinutes(zone: ZoneRow, now: Date): number {
  return modeAt(zone, now) === "BUSY" ? zone.busyMinutes : 0;
}

/** A zone's mode always has an end, so that it cannot be left on. */
export function setZoneMode(
  draft: Draft,
  change: { mode: ZoneMode; busyMinutes?: number; forMinutes?: number },
): void {
  const { zone, now } = draft;
  const { mode, forMinutes = ZONE_MODE_DEFAULTS.forMinutes } = change;
  if (mode === "OPEN" && modeAt(zone, now) === "OPEN") return;
  const busyMinutes = mode === "BUSY" ? (change.busyMinutes ?? ZONE_MODE_DEFAULTS.busyMinutes) : 0;
  Object.assign(zone, {
    mode,
    busyMinutes,
    modeEndsAt: mode === "OPEN" ? null : addMinutes(now, forMinutes),
  });
  draft.record("ZONE_MODE_CHANGED", { values: { mode, busyMinutes } });
}
