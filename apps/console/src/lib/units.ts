import { useLayoutEffect } from "react";
import { regionOf } from "./locale";
import { createPreference } from "./preference";
import { useStore } from "./store";

export type Units = "metric" | "imperial";

export const KM_PER_MILE = 1.609344;
/** By the Unicode CLDR's preferences for road distances. */
const MILE_COUNTRIES = ["US", "GB", "LR", "MM"];
const YEAR_SECONDS = 365 * 24 * 3600;

const inBrowser = typeof document !== "undefined";
const choice = createPreference("units");
/** Remembered, so that a page opens in the units that it will have. */
const countryInView = createPreference("country");

/** Empty while the units follow the zone's country. */
export const chosenUnits = choice.get();

// The server words alerts in these units.
if (inBrowser) document.cookie = `tiffin-units=${chosenUnits}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;

export function chooseUnits(units: Units | ""): void {
  choice.set(units);
  location.reload();
}

/** The person's choice, or else the country's units. A zone in no country, as one in UTC is, goes by the browser's. */
export function unitsIn(country: string | null | undefined, chosen = chosenUnits): Units {
  if (chosen === "metric" || chosen === "imperial") return chosen;
  const region = country || regionOf(inBrowser ? navigator.languages : []);
  return MILE_COUNTRIES.includes(region ?? "") ? "imperial" : "metric";
}

/** Whether the zone in view is shown in miles and feet. It changes with the zone, so read it while rendering. */
export let usesMiles = unitsIn(countryInView.get()) === "imperial";
countryInView.subscribe(() => (usesMiles = unitsIn(countryInView.get()) === "imperial"));

/** Calls `listener` after `usesMiles` may have changed. */
export const onUnitsChange = countryInView.subscribe;

/**
 * Makes distances follow this country, or leaves them while it is undefined. Use the result as the key of whatever
 * shows them, so that it is drawn afresh when they change.
 */
export function useUnitsOf(country: string | null | undefined): Units {
  useLayoutEffect(() => {
    if (country !== undefined) countryInView.set(country ?? "");
  }, [country]);
  return unitsIn(useStore(countryInView));
}
