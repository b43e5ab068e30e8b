import { Field, Float, InputType, Int } from "type-graphql";
import type { PresetName } from "#model";
import type { Algorithm as AlgorithmName } from "#solvers";
import { Vehicle } from "../riders/vehicle.js";
import { Algorithm } from "../stages/types.js";
import { Preset } from "./settings-types.js";

@InputType({
  description: "What a plan is charged for, in any one unit of money. What is left out stays as it is.",
})
export class CostWeightsInput {
  @Field(() => Float, { nullable: true, description: "The cost of a kilometre ridden." })
  perKm?: number | null;

  @Field(() => Float, { nullable: true, description: "The cost of a minute that a rider waits for food." })
  perWaitMinute?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "The cost of an order that is delivered at its refusal time. It rises to this from 0 at the promised time.",
  })
  overtime?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "How many times `overtime` an order costs once it is past its refusal time.",
  })
  refusal?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The cost of each minute from placing an order to delivering it.",
  })
  perDeliveryMinute?: number | null;
}

@InputType({ description: "Door-to-door speeds. What is left out stays as it is." })
export class VehicleSpeedsInput {
  @Field(() => Float, { nullable: true, description: "On foot, in metres a minute." })
  walking?: number | null;

  @Field(() => Float, { nullable: true, description: "By bicycle, in metres a minute." })
  bicycle?: number | null;

  @Field(() => Float, { nullable: true, description: "By e-bike, in metres a minute." })
  ebike?: number | null;

  @Field(() => Float, { nullable: true, description: "By motorcycle, in metres a minute." })
  motorcycle?: number | null;

  @Field(() => Float, { nullable: true, description: "By car, in metres a minute." })
  car?: number | null;
}

@InputType({ description: "One of an algorithm's own settings." })
export class ParameterValueInput {
  @Field(() => String, { description: "Its name, as the query `algorithms` lists it." })
  name!: string;

  @Field(() => Float, { description: "Its value." })
  value!: number;
}

@InputType({
  description: "Part of each day, in the zone's time. It crosses midnight if `to` is less than `from`.",
})
export class DaySpanInput {
  @Field(() => Int, { description: "Its start, in minutes after midnight." })
  from!: number;

  @Field(() => Int, { description: "Its end, in minutes after midnight." })
  to!: number;
}

@InputType({ description: "How a zone is dispatched. What is left out stays as it is." })
export class ZoneSettingsInput {
  @Field(() => Preset, {
    nullable: true,
    description:
      "Replaces the weights, margins, period, `stageOnEvents` and `moveIdleRiders` with the preset's, before the other fields apply.",
  })
  preset?: PresetName | null;

  @Field(() => Float, {
    nullable: true,
    description: "The time from one periodic stage to the next, in minutes.",
  })
  periodMinutes?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether a stage also runs soon after an event that matters.",
  })
  stageOnEvents?: boolean | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "An event's stage begins at the next multiple of this many seconds, and so serves a burst of events at once.",
  })
  debounceSeconds?: number | null;

  @Field(() => Algorithm, { nullable: true, description: "How a stage searches for its plan." })
  algorithm?: AlgorithmName | null;

  @Field(() => [ParameterValueInput], {
    nullable: true,
    description: "The algorithm's own settings. Any that is left out has its default.",
  })
  parameters?: ParameterValueInput[] | null;

  @Field(() => [ParameterValueInput], {
    nullable: true,
    description: "Laid over `parameters` during `peakHours`.",
  })
  peakParameters?: ParameterValueInput[] | null;

  @Field(() => [DaySpanInput], { nullable: true, description: "The zone's peak hours." })
  peakHours?: DaySpanInput[] | null;

  @Field(() => Float, { nullable: true, description: "The longest that a stage may search, in seconds." })
  solveSeconds?: number | null;

  @Field(() => CostWeightsInput, { nullable: true, description: "What a plan is charged for." })
  costs?: CostWeightsInput | null;

  @Field(() => Float, {
    nullable: true,
    description: "The promise's margin over the expected prep time and the direct ride, in minutes.",
  })
  dueMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The margin after which a customer is taken to give up, in minutes.",
  })
  refuseMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The time to walk into a merchant and out again, in minutes.",
  })
  pickupMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The time to walk to a customer's door and back, in minutes.",
  })
  dropoffMinutes?: number | null;

  @Field(() => VehicleSpeedsInput, { nullable: true, description: "How fast each vehicle goes." })
  speeds?: VehicleSpeedsInput | null;

  @Field(() => Vehicle, {
    nullable: true,
    description: "The vehicle whose speed promises assume. OSRM's times are taken to be its times.",
  })
  mainVehicle?: Vehicle | null;

  @Field(() => Float, { nullable: true, description: "Road distance over straight-line distance." })
  detourFactor?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether riders with nothing to do are sent toward likely demand.",
  })
  moveIdleRiders?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether a rider is held back so as to meet the food, rather than sent at once.",
  })
  justInTime?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether a rider may visit a merchant only with an empty bag.",
  })
  singleMerchant?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether plans use forecast ready times. If not, they take food to be ready when ordered.",
  })
  learnPrepTimes?: boolean | null;

  @Field(() => Float, {
    nullable: true,
    description: "A rider whose positions stop for this many minutes gets no new orders. 0 turns that off.",
  })
  staleMinutes?: number | null;
}
