import plusCodes from "pluscodes";
import type { GeoPoint } from "#model";
import type { AddressSearch } from "./search/match.js";

const DEGREES = String.raw`[-+]?\d{1,3}\.\d+`;
const PAIR = new RegExp(
  String.raw`^(?:loc:)?\s*\(?(${DEGREES})°?\s*[,; ]\s*(${DEGREES})°?\)?(?:\s*\(.*\))?$`,
);
const WITH_HEMISPHERE =
  /(\d{1,3}(?:\.\d+)?)\s*[°º]?\s*(?:(\d{1,2}(?:\.\d+)?)\s*['′’]\s*(?:(\d{1,2}(?:\.\d+)?)\s*["″”]\s*)?)?([NSEW])\b/gi;
const PLUS_CODE = /(?:^|[\s/])([2-9CFGHJMPQRVWX]{4,8}\+[2-9CFGHJMPQRVWX]{2,3})(?![\w+])/i;

/** The parameters in which Google, Apple and geo: links name a point, in order of preference. */
const POINT_PARAMETERS = ["destination", "daddr", "coordinate", "q", "query", "ll"];
/** The centre of a map that is zoomed out further than these is not precise enough for a door. */
const DOOR_ZOOM = 16;
const DOOR_VIEW_METERS = 1_500;

/**
 * Reads a place that is given as coordinates, a map link or a plus code. It fetches nothing. `near` completes a short
 * plus code. Returns text to search for if that is all that a link holds, and undefined if this is no such thing.
 */
export function readCoordinates(text: string, near: GeoPoint): AddressSearch | string | undefined {
  const link = /\b(https?:\/\/|geo:)\S+/i.exec(text)?.[0];
  const url = link ? URL.parse(link) : null;
  return url ? readLink(url, near) : found(readPoint(text.trim(), near));
}

function found(at: GeoPoint | undefined, sure = true): AddressSearch | undefined {
  if (!at || !(Math.abs(at.lat) <= 90 && Math.abs(at.lon) <= 180) || (at.lat === 0 && at.lon === 0))
    return undefined;
  return {
    sure,
    matches: [
      { label: `${at.lat.toFixed(5)}, ${at.lon.toFixed(5)}`, at, precision: sure ? "EXACT" : "PLACE" },
    ],
  };
}

const pointOf = (lat?: string | null, lon?: string | null) =>
  lat && lon ? { lat: Number(lat), lon: Number(lon) } : undefined;

function readPoint(text: string, near: GeoPoint): GeoPoint | undefined {
  const pair = PAIR.exec(text);
  if (pair) return pointOf(pair[1], pair[2]);

  const code = PLUS_CODE.exec(text)?.[1]?.toUpperCase();
  if (code) {
    const full =
      code.indexOf("+") === 8 ? code : plusCodes.expand(code, { latitude: near.lat, longitude: near.lon });
    const area = full ? plusCodes.decode(full) : null;
    return area ? { lat: area.latitude, lon: area.longitude } : undefined;
  }

  if (!/^[\d\s.,°º'′’"″”NSEW]+$/i.test(text) || !/[.°º]/.test(text)) return undefined;
  const point: Partial<GeoPoint> = {};
  for (const [, degrees, minutes = 0, seconds = 0, side] of text.matchAll(WITH_HEMISPHERE)) {
    const value = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    point[/[NS]/i.test(side!) ? "lat" : "lon"] = /[SW]/i.test(side!) ? -value : value;
  }
  return point.lat !== undefined && point.lon !== undefined ? { lat: point.lat, lon: point.lon } : undefined;
}

/** A marker comes before the middle of the view. A shortened link holds neither, and gives no match. */
function readLink({ protocol, pathname, searchParams, hash }: URL, near: GeoPoint): AddressSearch | string {
  const path = decode(pathname);
  const values = POINT_PARAMETERS.flatMap((name) => searchParams.get(name) ?? []);
  const named = /\/maps\/(?:place|search|dir\/[^/]*)\/([^/@]+)/
    .exec(path)?.[1]
    ?.replace(/\+(?![2-9CFGHJMPQRVWX]{2,3}\b)/g, " ");
  const pin = [...path.matchAll(new RegExp(`!3d(${DEGREES})!4d(${DEGREES})`, "g"))].at(-1);
  const geo = protocol === "geo:" ? path.split(/[,;]/) : [];
  const marker =
    found(pointOf(pin?.[1], pin?.[2])) ??
    found(pointOf(searchParams.get("mlat"), searchParams.get("mlon"))) ??
    [...values, named ?? ""].map((value) => found(readPoint(value.trim(), near))).find(Boolean) ??
    found(pointOf(geo[0], geo[1]));
  if (marker) return marker;

  // The view of a route or of search results is not centred on the place that was asked for.
  if (named && !path.includes("/maps/place/")) return named;

  // A satellite view gives its height in metres in place of a zoom level.
  const google = new RegExp(`@(${DEGREES}),(${DEGREES})(?:,([\\d.]+)z|,([\\d.]+)m)?`).exec(path);
  const isClose =
    Number(google?.[3] ?? DOOR_ZOOM) >= DOOR_ZOOM && Number(google?.[4] ?? 0) <= DOOR_VIEW_METERS;
  const osm = new RegExp(`map=([\\d.]+)/(${DEGREES})/(${DEGREES})`).exec(hash);
  const view =
    found(pointOf(google?.[1], google?.[2]), isClose) ??
    found(pointOf(osm?.[2], osm?.[3]), Number(osm?.[1]) >= DOOR_ZOOM);
  return view ?? searchParams.get("address") ?? values[0] ?? named ?? { sure: false, matches: [] };
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
