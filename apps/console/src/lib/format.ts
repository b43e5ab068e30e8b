import { locale, t } from "./i18n";
import { KM_PER_MILE, onUnitsChange, usesMiles } from "./units";

type Figure = number | null | undefined;

const formats = new Map<number, Intl.NumberFormat>();

/** With exactly `digits` decimals. A missing figure is a dash. */
export function formatNumber(value: Figure, digits = 0): string {
  if (value == null || !Number.isFinite(value)) return "–";
  let format = formats.get(digits);
  if (!format) {
    format = new Intl.NumberFormat(locale, {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: "negative",
    });
    formats.set(digits, format);
  }
  return format.format(value).replace("-", "−");
}

/** A change: "+2", "−2" or "0". */
export function formatSigned(value: number, digits = 0): string {
  return `${Number(value.toFixed(digits)) > 0 ? "+" : ""}${formatNumber(value, digits)}`;
}

/** `share` is from 0 to 1. */
export const formatPercent = (share: Figure, digits = 0) =>
  share == null ? "–" : `${formatNumber(share * 100, digits)}%`;

const collator = new Intl.Collator(locale, { numeric: true });

/** Puts "Rider 2" before "Rider 10". */
export const byName = (a: { name: string }, b: { name: string }) => collator.compare(a.name, b.name);

export const formatMeanMinutes = (value: Figure) =>
  value == null ? "–" : t("{minutes} min", { minutes: formatNumber(value, 1) });

// These change with the zone in view, so read them while rendering.
export let DISTANCE_UNIT: string;
export let DISTANCE_PER_ORDER: string;
export let DISTANCE_HEADER: string;

/** Each is assigned by name, since the bundler takes an export that is only destructured into for a constant. */
function nameUnits(): void {
  DISTANCE_UNIT = usesMiles ? t("mi") : t("km");
  DISTANCE_PER_ORDER = usesMiles ? t("Miles an order") : t("Km an order");
  DISTANCE_HEADER = usesMiles ? t("Miles") : t("Km");
}
nameUnits();
onUnitsChange(nameUnits);

/** Kilometres in the unit of the zone in view. */
export const localDistance = <Km extends Figure>(km: Km) => (usesMiles && km ? km / KM_PER_MILE : km);
/** The kilometres in a distance that was typed in that unit. */
export const toKm = (distance: number) =>
  usesMiles ? Math.round(distance * KM_PER_MILE * 1e6) / 1e6 : distance;
export const formatDistance = (km: Figure, digits = 1) =>
  km == null ? "–" : `${formatNumber(localDistance(km), digits)} ${DISTANCE_UNIT}`;

export function formatSpeed(metersPerMinute: number): string {
  const speed = formatNumber(localDistance(metersPerMinute * 0.06), 1);
  return usesMiles ? t("{speed} mph", { speed }) : t("{speed} km/h", { speed });
}
