import { Float, ID, Int, ObjectType } from "type-graphql";
import { Field } from "../graphql/decorators.js";
import { MeanField } from "./figure-types.js";

@ObjectType({ description: "What has been learned of one rider, as it applies now." })
export class LearnedRider {
  @Field(() => ID, "The rider's id.") id!: string;
  @Field(() => String, "Their name.") name!: string;
  @Field(() => Int, "The rides learned from.") rideCount!: number;
  @Field(() => Float, "How many times as long as the settings say their rides take.") pace!: number;
  @Field(() => Float, "The speed that they are planned with, in metres a minute.") metersPerMinute!: number;
  @Field(() => Float, "How long they take to set off, in minutes.") reactionMinutes!: number;
}

@ObjectType({ description: "What has been learned of one kitchen." })
export class LearnedKitchen {
  @Field(() => ID, "The merchant's id.") id!: string;
  @Field(() => String, "Its name.") name!: string;
  @Field(() => Int, "The orders learned from.") orderCount!: number;
  @Field(() => Float, "Its usual prep time, in minutes.") medianPrepMinutes!: number;

  @MeanField("Of its latest orders, the share marked ready before the pickup, from 0 to 1.")
  tapShare!: number | null;

  @MeanField("Of its latest Ready taps, the share that came before the food did, from 0 to 1.")
  earlyTapShare!: number | null;
}

@ObjectType({
  description:
    "What a zone has learned. A pace is how many times as long as the settings or the map say a ride takes.",
})
export class ZoneLearning {
  @Field(() => Int, "The rides learned from.") rideCount!: number;
  @Field(() => Float, "The pace of the main vehicle now.") pace!: number;
  @Field(() => Float, "The part of `pace` that is today's alone, such as rain.") todayPace!: number;
  @Field(() => [Float], "The usual pace in each hour of this weekday, from midnight.") hourlyPace!: number[];
  @Field(() => Float, "How long riders take to set off, in minutes.") reactionMinutes!: number;
  @Field(() => Float, "How long a visit to a customer takes, in minutes.") doorMinutes!: number;
  @Field(() => [LearnedRider], "The riders who have been learned from.") riders!: LearnedRider[];
  @Field(() => [LearnedKitchen], "The kitchens that have been learned from.") kitchens!: LearnedKitchen[];
}
