import { Field, Float, InputType, ObjectType } from "type-graphql";
import { z } from "zod";
import type { GeoPoint } from "#model";

@ObjectType({ description: "A place on the map (WGS 84)." })
export class Point {
  @Field(() => Float, { description: "Latitude, in degrees north." })
  lat!: number;

  @Field(() => Float, { description: "Longitude, in degrees east." })
  lon!: number;
}

@InputType({ description: "A place on the map (WGS 84)." })
export class PointInput {
  @Field(() => Float, { description: "Latitude, in degrees north: -90 to 90." })
  lat!: number;

  @Field(() => Float, { description: "Longitude, in degrees east: -180 to 180." })
  lon!: number;
}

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
