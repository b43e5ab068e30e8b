import { InputType, ObjectType } from "type-graphql";
import type { OpeningSpan as Span } from "../domain/opening-hours.js";
import { Field, inputOf, NullableField } from "./graphql/decorators.js";
import { defineEnum } from "./graphql/enum.js";

const Weekday = defineEnum<Span["day"]>("Weekday", "A day of the week.", {
  MONDAY: "Monday.",
  TUESDAY: "Tuesday.",
  WEDNESDAY: "Wednesday.",
  THURSDAY: "Thursday.",
  FRIDAY: "Friday.",
  SATURDAY: "Saturday.",
  SUNDAY: "Sunday.",
});

const SPAN = "A time in the week at which orders are taken, on the zone's clock.";

@ObjectType({ description: SPAN })
export class OpeningSpan {
  @Field(() => Weekday, "The day on which it begins.") day!: Span["day"];
  @Field(() => String, "Its start, such as `11:00`.") from!: string;
  @Field(() => String, "Its end. One that is not after `from` is on the next day.") to!: string;
}

const OpeningSpanInput = inputOf(OpeningSpan, SPAN);

export const OPENING_HOURS = "When it takes orders. With no spans, it always does.";
export const CLOSED_DATES = "Dates, such as `2030-12-25`, on which none of its spans begins.";

@InputType()
export abstract class OpeningHoursInput {
  @NullableField(() => [OpeningSpanInput], OPENING_HOURS) openingHours?: Span[] | null;
  @NullableField(() => [String], CLOSED_DATES) closedDates?: string[] | null;
}
