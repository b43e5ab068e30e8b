import { Field, Float, InputType, ObjectType } from "type-graphql";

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
