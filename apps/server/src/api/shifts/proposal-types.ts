import { Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";

export const ShiftProposalState = defineEnum("ShiftProposalState", "How far a proposal has come.", {
  WAITING: "No worker has begun it.",
  RUNNING: "It is being planned and simulated.",
  READY: "It has a `result`.",
  FAILED: "It has a `failure`.",
});

const HOURS = "A budget of riders' hours.";
const SHARE = "The share of orders to deliver on time, from 0.5 to 1, with the fewest hours.";
const SHORTEST = "The shortest shift, in minutes.";
const LONGEST = "The longest shift, in minutes.";

@InputType({
  description: "Either `hours` or `onTimeShare`, and limits from 1 to 24 hours in steps of 15 minutes.",
})
export class ShiftGoalInput {
  @NullableField(() => Float, HOURS) hours?: number | null;
  @NullableField(() => Float, SHARE) onTimeShare?: number | null;
  @Field(() => Int, SHORTEST, { defaultValue: 180 }) minMinutes!: number;
  @Field(() => Int, LONGEST, { defaultValue: 480 }) maxMinutes!: number;
}

@ObjectType({ description: "The times of a proposed shift." })
export class ProposedShift {
  @Field(() => Date, "When it starts.") startsAt!: Date;
  @Field(() => Date, "When it ends.") endsAt!: Date;
}

@ObjectType({ description: "How a rota did in a simulation of the forecast's orders." })
export class RotaOutcome {
  @Field(() => Float, "The length of its shifts, in hours.") hours!: number;
  @Field(() => Int, "The orders simulated.") orderCount!: number;
  @Field(() => Int, "Those that no rider delivered.") undeliveredCount!: number;
  @Field(() => Float, "The share of all of them that was delivered on time, from 0 to 1.")
  onTimeShare!: number;

  @NullableField(
    () => Float,
    "The mean time from placing to delivery, in minutes. Null if none was delivered.",
  )
  deliveryMinutes!: number | null;

  @NullableField(() => Float, "Riders' pay, in minor units. Null if the zone has no pay rule.") pay!:
    number | null;
}

@ObjectType({ description: "Proposed shifts, and how they and the present rota did with the same orders." })
export class ShiftProposalResult {
  @Field(() => [ProposedShift], "The shifts.") shifts!: ProposedShift[];
  @Field(() => Boolean, "False if the share on time was out of reach, and these came nearest.")
  reached!: boolean;
  @Field(() => RotaOutcome, "How they did.") proposed!: RotaOutcome;
  @Field(() => RotaOutcome, "How the rota of that moment did, with every open shift taken.")
  present!: RotaOutcome;
  @Field(() => String, "The ISO 4217 code of the pay.") currency!: string;
  @Field(() => Int, "The decimals in which the pay is counted.") currencyDigits!: number;
}

@ObjectType({ description: "Shifts that were asked for, for what was left of a week." })
export class ShiftProposal {
  @Field(() => ID, "The proposal's id.") id!: string;
  @Field(() => Date, "When it was asked for.") createdAt!: Date;
  @Field(() => Date, "The start of the time that it plans.") startsAt!: Date;
  @Field(() => Date, "The end of the week.") endsAt!: Date;
  @NullableField(() => Float, HOURS) hours!: number | null;
  @NullableField(() => Float, SHARE) onTimeShare!: number | null;
  @Field(() => Int, SHORTEST) minMinutes!: number;
  @Field(() => Int, LONGEST) maxMinutes!: number;
  @Field(() => Float, "The share of the work that is done, from 0 to 1.") progress!: number;
  @NullableField(() => String, "Why it failed.") failure!: string | null;
  @NullableField(() => Date, "When it was turned into open shifts.") appliedAt!: Date | null;
}
