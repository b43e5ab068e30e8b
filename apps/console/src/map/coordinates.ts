import { t } from "@/lib/i18n";
import type { Point } from "./geometry";

const NUMBER = String.raw`([+-]?\d+(?:\.\d+)?)`;
const PAIR = new RegExp(String.raw`^\(?\s*${NUMBER}\s*[,;\s]\s*${NUMBER}\s*\)?$`);

export const formatPoint = ({ lat, lon }: Point) => `${lat.toFixed(5)}, ${lon.toFixed(5)}`;

/** Reads "latitude, longitude", as map apps copy it. */
export function parsePoint(
  text: string,
): { point: Point; error?: undefined } | { point?: undefined; error: string } {
  const match = PAIR.exec(text.trim().replaceAll("−", "-"));
  if (!match) return { error: t("Write the latitude and then the longitude, such as 4.8133, -75.6961.") };
  const [lat, lon] = [Number(match[1]), Number(match[2])];
  if (Math.abs(lat) > 90) return { error: t("The latitude comes first, and is from -90 to 90.") };
  if (Math.abs(lon) > 180) return { error: t("The longitude is from -180 to 180.") };
  return { point: { lat, lon } };
}
