import { t } from "@/lib/i18n";
import { clockMinute, clockText } from "../../lib/time";
import type { Settings, SettingsData, SettingsInput, ZoneInput } from "./documents";

export interface Span {
  from: string;
  to: string;
}

/** Settings as they are typed, each under the path by which the server names it, such as `costs.perKm`. */
export type Draft = Record<string, string | boolean | Span[]>;

const ZONE_FIELDS = ["name", "timeZone", "osrmUrl", "geocoderUrl", "geocoderKind"];
const CHOICES = ["preset", "algorithm", "mainVehicle", "proofOfDelivery"];
const PARAMETER_LISTS = ["parameters", "peakParameters"];
const SET_BY_PRESET =
  /^(preset|costs\..*|dueMinutes|refuseMinutes|periodMinutes|stageOnEvents|moveIdleRiders)$/;
const DAY_MINUTES = 1440;

/** A decimal comma is read too, but not "1,000", which may mean either. NaN for anything else. */
export function readNumber(text: string): number {
  const trimmed = text.trim();
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(trimmed) || /^[1-9]\d*,\d{3}$/.test(trimmed)) return NaN;
  const value = Number(trimmed.replace(",", "."));
  return Number.isFinite(value) ? value : NaN;
}

function settingsDraft({ costs, speeds, parameters, peakParameters, peakHours, ...plain }: Settings): Draft {
  const draft: Draft = {
    peakHours: peakHours.map(({ from, to }) => ({ from: clockText(from), to: clockText(to) })),
  };
  for (const [path, value] of Object.entries(plain))
    draft[path] = typeof value === "boolean" ? value : String(value ?? "");
  for (const [group, values] of Object.entries({ costs, speeds })) {
    for (const [name, value] of Object.entries(values)) draft[`${group}.${name}`] = String(value);
  }
  for (const [list, values] of Object.entries({ parameters, peakParameters })) {
    for (const { name, value } of values) draft[`${list}.${name}`] = String(value);
  }
  return draft;
}

export function zoneDraft({
  name,
  timeZone,
  osrmUrl,
  geocoderUrl,
  geocoderKind,
  settings,
}: SettingsData["zone"]): Draft {
  return {
    name,
    timeZone,
    osrmUrl: osrmUrl ?? "",
    geocoderUrl: geocoderUrl ?? "",
    geocoderKind: geocoderKind ?? "NOMINATIM",
    ...settingsDraft(settings),
  };
}

/** The edits that choosing a preset makes. */
export function presetEdits(preset: Settings): Draft {
  return Object.fromEntries(
    Object.entries(settingsDraft(preset)).filter(([path]) => SET_BY_PRESET.test(path)),
  );
}

export function differs(saved: Draft, edits: Draft): boolean {
  return Object.entries(edits).some(
    ([path, value]) => JSON.stringify(value) !== JSON.stringify(saved[path] ?? ""),
  );
}

/**
 * What to send for `edits`, and what could not be read, by path. Untouched settings are left out, so that saving does
 * not undo a colleague's change. `parameterNames` are those of the chosen algorithm; a blank one has its default.
 */
export function readEdits(saved: Draft, edits: Draft, parameterNames: readonly string[]) {
  const zone: Record<string, string | null> = {};
  const settings: Record<string, unknown> = {};
  const problems: Record<string, string> = {};

  function numberAt(path: string, text: string): number | undefined {
    const value = readNumber(text);
    if (!Number.isNaN(value)) return value;
    problems[path] = t("Write a number, such as 12 or 0.5.");
    return undefined;
  }

  function spanAt({ from, to }: Span, index: number) {
    if (from && to) return { from: clockMinute(from), to: clockMinute(to) };
    problems[`peakHours.${index}.${from ? "to" : "from"}`] = t("Give a time.");
    // A placeholder, so that the row numbers in the server's errors still match.
    return { from: 0, to: DAY_MINUTES };
  }

  function parametersIn(list: string) {
    return parameterNames.flatMap((name) => {
      const path = `${list}.${name}`;
      const text = edits[path] ?? saved[path];
      const value = typeof text === "string" && text.trim() ? numberAt(path, text) : undefined;
      return value === undefined ? [] : [{ name, value }];
    });
  }

  for (const [path, value] of Object.entries(edits)) {
    const [group = "", name] = path.split(".");
    if (Array.isArray(value)) settings[path] = value.map(spanAt);
    else if (typeof value === "boolean" || CHOICES.includes(path)) settings[path] = value;
    else if (path === "country") settings[path] = value.trim().toUpperCase();
    else if (ZONE_FIELDS.includes(path)) zone[path] = value.trim() || null;
    else if (PARAMETER_LISTS.includes(group)) settings[group] = parametersIn(group);
    else if (name) settings[group] = { ...(settings[group] as object), [name]: numberAt(path, value) };
    else settings[path] = numberAt(path, value);
  }
  if (zone.name === null) problems.name = t("A zone needs a name.");
  for (const path of ["osrmUrl", "geocoderUrl"]) {
    if (zone[path] && !/^https?:\/\/\S+$/.test(zone[path]))
      problems[path] = t("Write an address that begins with http:// or https://.");
  }
  return { zone: zone as ZoneInput, settings: settings as SettingsInput, problems };
}
