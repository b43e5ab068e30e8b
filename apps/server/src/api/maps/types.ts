import { Float, Int, ObjectType } from "type-graphql";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";
import { Point } from "../graphql/point.js";

export const TravelSource = defineEnum("TravelSource", "Where a zone's travel times come from.", {
  MAP: "The roads of the map, for each vehicle.",
  OSRM: "The zone's OSRM server.",
  STRAIGHT_LINES: "Straight lines, times the detour factor.",
});

const AddressPrecision = defineEnum("AddressPrecision", "What a match is the place of.", {
  EXACT: "The house with that number, or the point that was given.",
  STREET: "Somewhere on the street, whose house number was not found.",
  PLACE: "A named place.",
  INTERPOLATED: "An estimate for a house number that is not mapped, between two neighbours that are.",
});

@ObjectType({ description: "A place that some text may mean." })
export class AddressMatch {
  @Field(() => String, "Its name or address.") label!: string;
  @Field(() => Point, "Where it is.") at!: Point;
  @Field(() => AddressPrecision, "What it is the place of.") precision!: keyof typeof AddressPrecision;

  @Field(() => Boolean, "Whether it can be used without asking anyone. Only the first can be.")
  sure!: boolean;

  @Field(
    () => Boolean,
    "Whether it is the pin that a person set for this text before. That is not sure if the map has the house far from it.",
  )
  remembered!: boolean;
}

@ObjectType({ description: "A rectangle on the map." })
class Bounds {
  @Field(() => Float, "Its least latitude, in degrees.") south!: number;
  @Field(() => Float, "Its least longitude, in degrees.") west!: number;
  @Field(() => Float, "Its greatest latitude, in degrees.") north!: number;
  @Field(() => Float, "Its greatest longitude, in degrees.") east!: number;
}

@ObjectType({
  description:
    "The OpenStreetMap extract that gives addresses and roads. Its data is © OpenStreetMap contributors.",
})
export class MapInfo {
  @Field(() => String, "The name of its file.") fileName!: string;
  @Field(() => Date, "When it was added, in real time.") addedAt!: Date;
  @Field(() => Bounds, "What its streets and addresses cover.") bounds!: Bounds;
  @Field(() => Int, "How many house numbers it has.") addressCount!: number;
  @Field(() => Int, "How many street names it has.") streetCount!: number;
  @Field(() => Int, "How many named places it has.") placeCount!: number;
  @NullableField(() => String, "Why it gives no roads, if it does not.") roadsProblem!: string | null;
  @Field(() => Boolean, "Whether it is the demo's invented town.") invented!: boolean;

  @Field(() => Boolean, "Whether its streets are served as tiles. If not, its file must be added again.")
  drawsStreets!: boolean;
}
