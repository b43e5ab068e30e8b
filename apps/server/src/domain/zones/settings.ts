import { z } from "zod";
import { defaultSettings } from "#dispatch";
import { DEFAULT_SPEEDS, PRESETS, VEHICLES, type PresetName } from "#model";
import { ALGORITHMS, checkParameters, parametersOf } from "#solvers";
import { ProofMethod } from "../../generated/enums.js";
import type { Immutable } from "../../platform/immutable.js";
import { countryOfTimeZone, isCountry } from "../../platform/phone.js";
import { numberBetween } from "../../platform/validation.js";

const weight = numberBetween(0, 10_000);
const speed = numberBetween(10, 2_000);
const parameters = z.array(z.object({ name: z.string(), value: z.number() })).max(50);
const dayMinute = numberBetween(0, 1440);

export const DEFAULT_ARRIVAL_METERS = 50;

export const costsSchema = z.object({
  perKm: weight,
  perWaitMinute: weight,
  overtime: weight,
  refusal: numberBetween(1, 10_000),
  perDeliveryMinute: weight,
});

/** A setting that is added here needs a value in `initialSettings`, which zones that lack it are read with. */
const settingsSchema = z.object({
  preset: z.enum(["service", "paper"]),
  periodMinutes: numberBetween(0.05, 120),
  stageOnEvents: z.boolean(),
  debounceSeconds: numberBetween(0, 600),
  algorithm: z.enum(ALGORITHMS),
  parameters,
  peakParameters: parameters,
  peakHours: z.array(z.object({ from: dayMinute, to: dayMinute })).max(24),
  solveSeconds: numberBetween(0.05, 60),
  costs: costsSchema,
  dueMinutes: numberBetween(0, 600),
  refuseMinutes: numberBetween(1, 1440),
  maxQuoteMinutes: numberBetween(0, 1440),
  pickupMinutes: numberBetween(0, 60),
  dropoffMinutes: numberBetween(0, 60),
  speeds: z.object({ walking: speed, bicycle: speed, ebike: speed, motorcycle: speed, car: speed }),
  mainVehicle: z.enum(VEHICLES),
  detourFactor: numberBetween(1, 5),
  moveIdleRiders: z.boolean(),
  justInTime: z.boolean(),
  singleMerchant: z.boolean(),
  learnPrepTimes: z.boolean(),
  learnTravel: z.boolean(),
  staleMinutes: numberBetween(0, 1440),
  arrivalMeters: numberBetween(0, 500),
  proofOfDelivery: z.enum(ProofMethod),
  maxBagMinutes: numberBetween(0, 600),
  timedCooking: z.boolean(),
  useMapRoads: z.boolean(),
  ordersPerRiderHour: numberBetween(0.1, 60),
  country: z
    .string()
    .toUpperCase()
    .refine((code) => code === "" || isCountry(code), "Give a country's two-letter code, such as FR.")
    .transform((code) => code || null)
    .nullable(),
});

/** Reads a zone's stored settings, with the defaults for any that were added after it was saved. */
export const storedSettingsSchema = z.preprocess((stored: Partial<StoredSettings>) => {
  const defaults = initialSettings(stored.preset);
  return {
    ...defaults,
    ...stored,
    costs: { ...defaults.costs, ...stored.costs },
    speeds: { ...defaults.speeds, ...stored.speeds },
  };
}, settingsSchema);

export type StoredSettings = Immutable<z.infer<typeof settingsSchema>>;

type Patch<Values> = { [Key in keyof Values]?: Values[Key] | null };

export type SettingsPatch = Patch<
  Omit<StoredSettings, "costs" | "speeds"> & {
    costs: Patch<StoredSettings["costs"]>;
    speeds: Patch<StoredSettings["speeds"]>;
  }
>;

export interface SettingsProblem {
  /** A path within the settings, such as `costs.perKm`. */
  field: string;
  message: string;
}

/** The settings that choosing a preset replaces. */
function presetValues(preset: PresetName) {
  const { costs, margins, periodMinutes, stageOnEvents } = PRESETS[preset];
  const { moveIdleRiders } = defaultSettings(preset);
  return { preset, costs, ...margins, periodMinutes, stageOnEvents, moveIdleRiders };
}

export function initialSettings(preset: PresetName = "service"): StoredSettings {
  const { algorithm, solveSeconds, service, justInTime, singleMerchant, prep, learnTravel } =
    defaultSettings(preset);
  return {
    ...presetValues(preset),
    ...service,
    debounceSeconds: 0.5,
    maxQuoteMinutes: 0,
    algorithm,
    parameters: [],
    peakParameters: [],
    peakHours: [],
    solveSeconds,
    speeds: DEFAULT_SPEEDS,
    mainVehicle: "ebike",
    detourFactor: 1.3,
    justInTime,
    singleMerchant,
    learnPrepTimes: prep === "learned",
    learnTravel,
    staleMinutes: 5,
    arrivalMeters: DEFAULT_ARRIVAL_METERS,
    proofOfDelivery: "NONE",
    maxBagMinutes: 0,
    timedCooking: true,
    useMapRoads: true,
    ordersPerRiderHour: 3,
    country: null,
  };
}

/** Lays a patch over settings. The result may be used only if there are no problems. */
export function patchSettings(
  current: StoredSettings,
  patch: SettingsPatch,
): { settings: StoredSettings; problems: SettingsProblem[] } {
  const base = { ...current, ...(patch.preset ? presetValues(patch.preset) : {}) };
  const known = new Set(parametersOf(patch.algorithm ?? current.algorithm).map(({ name }) => name));
  const settings = {
    ...base,
    parameters: base.parameters.filter(({ name }) => known.has(name)),
    peakParameters: base.peakParameters.filter(({ name }) => known.has(name)),
    ...withoutNulls(patch),
    costs: { ...base.costs, ...withoutNulls(patch.costs) },
    speeds: { ...base.speeds, ...withoutNulls(patch.speeds) },
  };
  const { data, error } = settingsSchema.safeParse(settings);
  const ranges = error?.issues.map(({ path, message }) => ({ field: path.join("."), message })) ?? [];
  return { settings: data ?? settings, problems: [...ranges, ...conflictingSettings(settings)] };
}

function withoutNulls(patch: object | null | undefined): object {
  return Object.fromEntries(Object.entries(patch ?? {}).filter(([, value]) => value != null));
}

function conflictingSettings(settings: StoredSettings): SettingsProblem[] {
  const problems = (["parameters", "peakParameters"] as const).flatMap((list) =>
    checkParameters(settings.algorithm, byName(settings[list])).map(({ name, message }) => ({
      field: `${list}.${name}`,
      message,
    })),
  );
  if (settings.refuseMinutes <= settings.dueMinutes) {
    const message = `It must be more than the promise's margin of ${settings.dueMinutes} minutes.`;
    problems.push({ field: "refuseMinutes", message });
  }
  for (const list of ["parameters", "peakParameters"] as const) {
    const twice = settings[list].find(
      ({ name }, index) => settings[list].findIndex((other) => other.name === name) < index,
    );
    if (twice) problems.push({ field: `${list}.${twice.name}`, message: "It is given twice." });
  }
  settings.peakHours.forEach(({ from, to }, index) => {
    if (from === to)
      problems.push({ field: `peakHours.${index}.to`, message: "A peak cannot end as it begins." });
  });
  return problems;
}

export function byName(values: StoredSettings["parameters"]): Record<string, number> {
  return Object.fromEntries(values.map(({ name, value }) => [name, value]));
}

export type Units = "metric" | "imperial";

/** By the Unicode CLDR's preferences for road distances. The console has the same list. */
const MILE_COUNTRIES = ["US", "GB", "LR", "MM"];

export function unitsOf(zone: { settings: StoredSettings; timeZone: string }): Units {
  return MILE_COUNTRIES.includes(phoneCountry(zone) ?? "") ? "imperial" : "metric";
}

/** The country whose phone numbers need no country code. */
export function phoneCountry({ settings, timeZone }: { settings: StoredSettings; timeZone: string }) {
  return settings.country && isCountry(settings.country) ? settings.country : countryOfTimeZone(timeZone);
}
