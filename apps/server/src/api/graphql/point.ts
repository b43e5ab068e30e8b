import { Float, InputType, ObjectType } from "type-graphql";
import { Field } from "./decorators.js";

@ObjectType({ description: "A place on the map (WGS 84)." })
export class Point {
  @Field(() => Float, "Latitude, in degrees north.") lat!: number;
  @Field(() => Float, "Longitude, in degrees east.") lon!: number;
}

@InputType({ description: "A place on the map (WGS 84)." })
export class PointInput {
  @Field(() => Float, "Latitude, in degrees north: -90 to 90.") lat!: number;
  @Field(() => Float, "Longitude, in degrees east: -180 to 180.") lon!: number;
}
