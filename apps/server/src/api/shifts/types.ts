import { ArgsType, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { MAX_OPEN_AT_ONCE } from "../../services/shifts/open-shifts.js";
import { Field, NullableField } from "../graphql/decorators.js";

@ArgsType()
export class WeekArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;

  @Field(() => String, "A Monday, as YYYY-MM-DD. The week runs from 04:00 on that day, on the zone's clock.")
  week!: string;
}

@ObjectType({ description: "A rider's shift, or an open one. It keeps its id when it changes hands." })
export class RotaShift {
  @Field(() => ID, "The shift's id.") id!: string;
  @NullableField(() => ID, "Its rider's id. Null while it is open.") riderId!: string | null;
  @NullableField(() => String, "Its rider's name.") riderName?: string | null;
  @Field(() => Date, "When it starts.") startsAt!: Date;
  @Field(() => Date, "When it ends.") endsAt!: Date;
}

@InputType({ description: "Changes to a shift. What is left out stays as it is." })
export class UpdateShiftInput {
  @NullableField(() => ID, "Its rider's id, or null for an open shift.") riderId?: string | null;
  @NullableField(() => Date, "When it starts.") startsAt?: Date | null;
  @NullableField(() => Date, "When it ends, at most 24 hours later.") endsAt?: Date | null;
}

@ArgsType()
export class AddOpenShiftsArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @Field(() => Date, "When they start.") startsAt!: Date;
  @Field(() => Date, "When they end, at most 24 hours later.") endsAt!: Date;
  @Field(() => Int, `How many riders are wanted, up to ${MAX_OPEN_AT_ONCE}.`, { defaultValue: 1 })
  count!: number;
}

@ObjectType({ description: "What became of the shifts that were to be added to a week." })
export class RotaChange {
  @Field(() => Int, "The shifts that were added.") added!: number;
  @Field(() => Int, "The shifts that they replaced.") removed!: number;
  @Field(() => Int, "Those left out because the week has them, or has shifts that cover them.")
  alreadyThere!: number;
  @Field(() => Int, "Those left out because their time has passed.") past!: number;
  @Field(() => [String], "The rider's name for each that was left out because they are archived.")
  archived!: string[];
  @Field(() => [String], "The rider's name for each that overlaps another shift of theirs.")
  clashing!: string[];
}

@ObjectType({ description: "What is expected in a quarter of an hour." })
export class ForecastQuarter {
  @Field(() => Date, "When it starts.") startsAt!: Date;
  @Field(() => Float, "The orders expected, with those that are booked.") orders!: number;
  @Field(() => Int, "The orders that are booked. Each counts half an hour before its window.")
  booked!: number;
  @Field(() => Int, "An estimate of the riders needed, made with no simulation.") ridersNeeded!: number;
}

@ObjectType({ description: "A week's expected orders, and how well the latest weeks were forecast." })
export class OrderForecast {
  @Field(() => [ForecastQuarter], "Each quarter hour of the week, in order.") quarters!: ForecastQuarter[];
  @Field(() => Int, "The past days that it is made from.") historyDays!: number;

  @Field(
    () => Int,
    "The latest days, up to 28, that were forecast from earlier weeks alone in order to score it.",
  )
  scoredDays!: number;

  @NullableField(
    () => Float,
    "Each hour's miss on those days, summed, as a share of their orders. Null with none.",
  )
  error!: number | null;

  @NullableField(() => Float, "The same for taking each hour to be as it was a week before.")
  lastWeekError!: number | null;
}
