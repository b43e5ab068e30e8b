import { Float, Int, ObjectType } from "type-graphql";
import type { Costs, PresetName } from "#model";
import type { StoredSettings } from "../../domain/zones/settings.js";
import { Field, inputOf, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { ProofMethod } from "../orders/types.js";
import { Vehicle } from "../riders/types.js";
import { Algorithm } from "../stages/types.js";

export const Preset = { SERVICE: "service", PAPER: "paper" } as const satisfies Record<string, PresetName>;

describeEnum(Preset, "Preset", "A starting point for a zone's settings.", {
  SERVICE: "Quick delivery comes first. Stages run often, and on events.",
  PAPER: "The paper's weights, in which distance comes first. A stage runs every ten minutes.",
});

const COST_WEIGHTS_DESCRIPTION = "What a plan is charged for, in any one unit.";

@ObjectType({ description: COST_WEIGHTS_DESCRIPTION })
export class CostWeights implements Costs {
  @Field(() => Float, "The cost of a kilometre ridden.") perKm!: number;
  @Field(() => Float, "The cost of a minute that a rider waits for food.") perWaitMinute!: number;

  @Field(
    () => Float,
    "The cost of an order that is delivered at its refusal time. It rises to this from 0 at the promised time.",
  )
  overtime!: number;

  @Field(() => Float, "How many times `overtime` an order costs once it is past its refusal time.")
  refusal!: number;

  @Field(() => Float, "The cost of each minute from placing an order to delivering it.")
  perDeliveryMinute!: number;
}

export const CostWeightsInput = inputOf(CostWeights, COST_WEIGHTS_DESCRIPTION, "patch");

const VEHICLE_SPEEDS_DESCRIPTION = "Door-to-door speeds.";

@ObjectType({ description: VEHICLE_SPEEDS_DESCRIPTION })
class VehicleSpeeds {
  @Field(() => Float, "On foot, in metres a minute.") walking!: number;
  @Field(() => Float, "By bicycle, in metres a minute.") bicycle!: number;
  @Field(() => Float, "By e-bike, in metres a minute.") ebike!: number;
  @Field(() => Float, "By motorcycle, in metres a minute.") motorcycle!: number;
  @Field(() => Float, "By car, in metres a minute.") car!: number;
}

inputOf(VehicleSpeeds, VEHICLE_SPEEDS_DESCRIPTION, "patch");

const PARAMETER_VALUE_DESCRIPTION = "One of an algorithm's own settings.";

@ObjectType({ description: PARAMETER_VALUE_DESCRIPTION })
class ParameterValue {
  @Field(() => String, "Its name, as the query `algorithms` lists it.") name!: string;
  @Field(() => Float, "Its value.") value!: number;
}

inputOf(ParameterValue, PARAMETER_VALUE_DESCRIPTION);

const DAY_SPAN_DESCRIPTION =
  "Part of each day, in the zone's time. It crosses midnight if `to` is less than `from`.";

@ObjectType({ description: DAY_SPAN_DESCRIPTION })
class DaySpan {
  @Field(() => Int, "Its start, in minutes after midnight.") from!: number;
  @Field(() => Int, "Its end, in minutes after midnight.") to!: number;
}

inputOf(DaySpan, DAY_SPAN_DESCRIPTION);

const ZONE_SETTINGS_DESCRIPTION = "How a zone is dispatched.";

@ObjectType({ description: ZONE_SETTINGS_DESCRIPTION })
export class ZoneSettings implements StoredSettings {
  @Field(
    () => Preset,
    "The preset that the settings began from. Giving one replaces the weights, margins, period, `stageOnEvents` and `moveIdleRiders`, before the other fields apply.",
  )
  preset!: StoredSettings["preset"];

  @Field(() => Float, "The time from one periodic stage to the next, in minutes.") periodMinutes!: number;

  @Field(() => Boolean, "Whether a stage also runs soon after an event that matters.")
  stageOnEvents!: boolean;

  @Field(
    () => Float,
    "An event's stage begins at the next multiple of this many seconds, and so serves a burst of events at once.",
  )
  debounceSeconds!: number;

  @Field(() => Algorithm, "How a stage searches for its plan.") algorithm!: StoredSettings["algorithm"];

  @Field(() => [ParameterValue], "The algorithm's own settings. Any that is left out has its default.")
  parameters!: StoredSettings["parameters"];

  @Field(() => [ParameterValue], "Laid over `parameters` during `peakHours`.")
  peakParameters!: StoredSettings["peakParameters"];

  @Field(() => [DaySpan], "The zone's peak hours.") peakHours!: StoredSettings["peakHours"];
  @Field(() => Float, "The longest that a stage may search, in seconds.") solveSeconds!: number;
  @Field(() => CostWeights, "What a plan is charged for.") costs!: StoredSettings["costs"];

  @Field(() => Float, "The promise's margin over the expected prep time and the direct ride, in minutes.")
  dueMinutes!: number;

  @Field(
    () => Float,
    "An order that would be quoted more minutes than this, or has no rider on shift, is refused as `TOO_BUSY`. 0 for no limit.",
  )
  maxQuoteMinutes!: number;

  @Field(() => Float, "The margin after which a customer is taken to give up, in minutes.")
  refuseMinutes!: number;

  @Field(() => Float, "The time to walk into a merchant and out again, in minutes.") pickupMinutes!: number;
  @Field(() => Float, "The time to walk to a customer's door and back, in minutes.") dropoffMinutes!: number;
  @Field(() => VehicleSpeeds, "How fast each vehicle goes.") speeds!: StoredSettings["speeds"];

  @Field(() => Vehicle, "The vehicle whose speed promises assume. OSRM's times are taken to be its times.")
  mainVehicle!: StoredSettings["mainVehicle"];

  @Field(
    () => Boolean,
    "Whether travel follows the roads of the map, where one covers the zone and it has no OSRM server.",
  )
  useMapRoads!: boolean;

  @Field(() => Float, "Road distance over straight-line distance.") detourFactor!: number;

  @Field(() => Boolean, "Whether riders with nothing to do are sent toward likely demand.")
  moveIdleRiders!: boolean;

  @Field(() => Boolean, "Whether a rider is held back so as to meet the food, rather than sent at once.")
  justInTime!: boolean;

  @Field(() => Boolean, "Whether a rider may visit a merchant only with an empty bag.")
  singleMerchant!: boolean;

  @Field(
    () => Boolean,
    "Whether plans use forecast ready times. If not, they take food to be ready when ordered.",
  )
  learnPrepTimes!: boolean;

  @Field(
    () => Boolean,
    "Whether riders' speeds, the time at the door and the errors of ETAs are learned and used. If not, the settings hold as they are.",
  )
  learnTravel!: boolean;

  @Field(
    () => Float,
    "A rider who sends neither position nor tap for this many minutes longer than their route explains gets no new orders. One who has sent no position on this duty is not affected. 0 turns that off.",
  )
  staleMinutes!: number;

  @Field(
    () => Float,
    "A position within this many metres of a rider's next stop counts as their arrival. 0 turns that off.",
  )
  arrivalMeters!: number;

  @Field(
    () => ProofMethod,
    "What riders must give on delivering a new order, unless its merchant says otherwise.",
  )
  proofOfDelivery!: StoredSettings["proofOfDelivery"];

  @Field(
    () => Float,
    "The most minutes from pickup to delivery, where neither the order nor its merchant says. 0 for no limit.",
  )
  maxBagMinutes!: number;

  @Field(
    () => Boolean,
    "Whether a kitchen is told to put off an order whose rider cannot come until after it would be ready.",
  )
  timedCooking!: boolean;

  @Field(
    () => Float,
    "The deliveries that one rider makes in an hour, by which an hour counts as overbooked.",
  )
  ordersPerRiderHour!: number;

  @NullableField(
    () => String,
    "The two-letter code of the country whose phone numbers need no country code. Null for the time zone's, which empty text sets.",
  )
  country!: StoredSettings["country"];
}

export const ZoneSettingsInput = inputOf(ZoneSettings, ZONE_SETTINGS_DESCRIPTION, "patch");
