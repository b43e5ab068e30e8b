import { Field, Float, Int, ObjectType } from "type-graphql";
import type { PresetName } from "#model";
import type { Algorithm as AlgorithmName } from "#solvers";
import { describeEnum } from "../graphql/enum.js";
import { Vehicle } from "../riders/vehicle.js";
import { Algorithm } from "../stages/types.js";

export const Preset = { SERVICE: "service", PAPER: "paper" } as const satisfies Record<string, PresetName>;

describeEnum(Preset, "Preset", "A starting point for a zone's settings.", {
  SERVICE: "Quick delivery comes first. Stages run often, and on events.",
  PAPER: "The paper's weights, in which distance comes first. A stage runs every ten minutes.",
});

@ObjectType({ description: "What a plan is charged for, in any one unit of money." })
export class CostWeights {
  @Field(() => Float, { description: "The cost of a kilometre ridden." })
  perKm!: number;

  @Field(() => Float, { description: "The cost of a minute that a rider waits for food." })
  perWaitMinute!: number;

  @Field(() => Float, {
    description:
      "The cost of an order that is delivered at its refusal time. It rises to this from 0 at the promised time.",
  })
  overtime!: number;

  @Field(() => Float, {
    description: "How many times `overtime` an order costs once it is past its refusal time.",
  })
  refusal!: number;

  @Field(() => Float, { description: "The cost of each minute from placing an order to delivering it." })
  perDeliveryMinute!: number;
}

@ObjectType({ description: "Door-to-door speeds." })
export class VehicleSpeeds {
  @Field(() => Float, { description: "On foot, in metres a minute." })
  walking!: number;

  @Field(() => Float, { description: "By bicycle, in metres a minute." })
  bicycle!: number;

  @Field(() => Float, { description: "By e-bike, in metres a minute." })
  ebike!: number;

  @Field(() => Float, { description: "By motorcycle, in metres a minute." })
  motorcycle!: number;

  @Field(() => Float, { description: "By car, in metres a minute." })
  car!: number;
}

@ObjectType({ description: "One of an algorithm's own settings." })
export class ParameterValue {
  @Field(() => String, { description: "Its name, as the query `algorithms` lists it." })
  name!: string;

  @Field(() => Float, { description: "Its value." })
  value!: number;
}

@ObjectType({
  description: "Part of each day, in the zone's time. It crosses midnight if `to` is less than `from`.",
})
export class DaySpan {
  @Field(() => Int, { description: "Its start, in minutes after midnight." })
  from!: number;

  @Field(() => Int, { description: "Its end, in minutes after midnight." })
  to!: number;
}

@ObjectType({ description: "How a zone is dispatched." })
export class ZoneSettings {
  @Field(() => Preset, { description: "The preset that the settings began from." })
  preset!: PresetName;

  @Field(() => Float, { description: "The time from one periodic stage to the next, in minutes." })
  periodMinutes!: number;

  @Field(() => Boolean, { description: "Whether a stage also runs soon after an event that matters." })
  stageOnEvents!: boolean;

  @Field(() => Float, {
    description:
      "An event's stage begins at the next multiple of this many seconds, and so serves a burst of events at once.",
  })
  debounceSeconds!: number;

  @Field(() => Algorithm, { description: "How a stage searches for its plan." })
  algorithm!: AlgorithmName;

  @Field(() => [ParameterValue], {
    description: "The algorithm's own settings. Any that is left out has its default.",
  })
  parameters!: ParameterValue[];

  @Field(() => [ParameterValue], { description: "Laid over `parameters` during `peakHours`." })
  peakParameters!: ParameterValue[];

  @Field(() => [DaySpan], { description: "The zone's peak hours." })
  peakHours!: DaySpan[];

  @Field(() => Float, { description: "The longest that a stage may search, in seconds." })
  solveSeconds!: number;

  @Field(() => CostWeights, { description: "What a plan is charged for." })
  costs!: CostWeights;

  @Field(() => Float, {
    description: "The promise's margin over the expected prep time and the direct ride, in minutes.",
  })
  dueMinutes!: number;

  @Field(() => Float, { description: "The margin after which a customer is taken to give up, in minutes." })
  refuseMinutes!: number;

  @Field(() => Float, { description: "The time to walk into a merchant and out again, in minutes." })
  pickupMinutes!: number;

  @Field(() => Float, { description: "The time to walk to a customer's door and back, in minutes." })
  dropoffMinutes!: number;

  @Field(() => VehicleSpeeds, { description: "How fast each vehicle goes." })
  speeds!: VehicleSpeeds;

  @Field(() => Vehicle, {
    description: "The vehicle whose speed promises assume. OSRM's times are taken to be its times.",
  })
  mainVehicle!: Vehicle;

  @Field(() => Float, { description: "Road distance over straight-line distance." })
  detourFactor!: number;

  @Field(() => Boolean, { description: "Whether riders with nothing to do are sent toward likely demand." })
  moveIdleRiders!: boolean;

  @Field(() => Boolean, {
    description: "Whether a rider is held back so as to meet the food, rather than sent at once.",
  })
  justInTime!: boolean;

  @Field(() => Boolean, { description: "Whether a rider may visit a merchant only with an empty bag." })
  singleMerchant!: boolean;

  @Field(() => Boolean, {
    description: "Whether plans use forecast ready times. If not, they take food to be ready when ordered.",
  })
  learnPrepTimes!: boolean;

  @Field(() => Float, {
    description:
      "A rider whose positions stop for this many minutes gets no new orders. One who has sent none on this duty is not affected. 0 turns that off.",
  })
  staleMinutes!: number;
}
