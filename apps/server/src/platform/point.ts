import { z } from "zod";
import type { GeoPoint } from "#model";

const LATITUDE = "A latitude is between -90 and 90.";
const LONGITUDE = "A longitude is between -180 and 180.";

export const pointSchema = z.object({
  lat: z.number().min(-90, LATITUDE).max(90, LATITUDE),
  lon: z.number().min(-180, LONGITUDE).max(180, LONGITUDE),
});

/** A row's coordinates and nothing else of it. */
export function pointOf({ lat, lon }: GeoPoint): GeoPoint {
  return { lat, lon };
}
