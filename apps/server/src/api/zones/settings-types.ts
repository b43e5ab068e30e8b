import { Float, Int } from "type-graphql";
import type { Costs, PresetName } from "#model";
import type { StoredSettings } from "../../domain/zones/settings.js";
import { defineTypes } from "../graphql/define-types.js";
import { describeEnum } from "../graphql/enum.js";
import { ProofMethod } from "../orders/types.js";
import { Vehicle } from "../riders/types.js";
import { Algorithm } from "../stages/types.js";

export const Preset = { SERVICE: "service", PAPER: "paper" } as const satisfies Record<string, PresetName>;

describeEnum(Preset, "Preset", "A starting point for a zone's settings.", {
  SERVICE: "Quick delivery comes first. Stages run often, and on events.",
  PAPER: "The paper's weights, in which distance comes first. A stage runs every ten minutes.",
});

const costWeights = defineTypes<Costs>(
  "CostWeights",
  "What a plan is charged for, in any one unit.",
  "patch",
  {
    perKm: [Float, "The cost of a kilometre ridden."],
    perWaitMinute: [Float, "The cost of a minute that a rider waits for food."],
    overtime: [
      Float,
      "The cost of an order that is delivered at its refusal time. It rises to this from 0 at the promised time.",
    ],
    refusal: [Float, "How many times `overtime` an order costs once it is past its refusal time."],
    perDeliveryMinute: [Float, "The cost of each minute from placing an order to delivering it."],
  },
);

const speeds = defineTypes<StoredSettings["speeds"]>("VehicleSpeeds", "Door-to-door speeds.", "patch", {
  walking: [Float, "On foot, in metres a minute."],
  bicycle: [Float, "By bicycle, in metres a minute."],
  ebike: [Float, "By e-bike, in metres a minute."],
  motorcycle: [Float, "By motorcycle, in metres a minute."],
  car: [Float, "By car, in metres a minute."],
});

const parameter = defineTypes<StoredSettings["parameters"][number]>(
  "ParameterValue",
  "One of an algorithm's own settings.",
  "whole",
  {
    name: [String, "Its name, as the query `algorithms` lists it."],
    value: [Float, "Its value."],
  },
);

const daySpan = defineTypes<StoredSettings["peakHours"][number]>(
  "DaySpan",
  "Part of each day, in the zone's time. It crosses midnight if `to` is less than `from`.",
  "whole",
  {
    from: [Int, "Its start, in minutes after midnight."],
    to: [Int, "Its end, in minutes after midnight."],
  },
);

const settings = defineTypes<StoredSettings>("ZoneSettings", "How a zone is dispatched.", "patch", {
  preset: [
    Preset,
    "The preset that the settings began from. Giving one replaces the weights, margins, period, `stageOnEvents` and `moveIdleRiders`, before the other fields apply.",
  ],
  periodMinutes: [Float, "The time from one periodic stage to the next, in minutes."],
  stageOnEvents: [Boolean, "Whether a stage also runs soon after an event that matters."],
  debounceSeconds: [
    Float,
    "An event's stage begins at the next multiple of this many seconds, and so serves a burst of events at once.",
  ],
  algorithm: [Algorithm, "How a stage searches for its plan."],
  parameters: [[parameter], "The algorithm's own settings. Any that is left out has its default."],
  peakParameters: [[parameter], "Laid over `parameters` during `peakHours`."],
  peakHours: [[daySpan], "The zone's peak hours."],
  solveSeconds: [Float, "The longest that a stage may search, in seconds."],
  costs: [costWeights, "What a plan is charged for."],
  dueMinutes: [Float, "The promise's margin over the expected prep time and the direct ride, in minutes."],
  refuseMinutes: [Float, "The margin after which a customer is taken to give up, in minutes."],
  pickupMinutes: [Float, "The time to walk into a merchant and out again, in minutes."],
  dropoffMinutes: [Float, "The time to walk to a customer's door and back, in minutes."],
  speeds: [speeds, "How fast each vehicle goes."],
  mainVehicle: [Vehicle, "The vehicle whose speed promises assume. OSRM's times are taken to be its times."],
  useMapRoads: [
    Boolean,
    "Whether travel follows the roads of the map, where one covers the zone and it has no OSRM server.",
  ],
  detourFactor: [Float, "Road distance over straight-line distance."],
  moveIdleRiders: [Boolean, "Whether riders with nothing to do are sent toward likely demand."],
  justInTime: [Boolean, "Whether a rider is held back so as to meet the food, rather than sent at once."],
  singleMerchant: [Boolean, "Whether a rider may visit a merchant only with an empty bag."],
  learnPrepTimes: [
    Boolean,
    "Whether plans use forecast ready times. If not, they take food to be ready when ordered.",
  ],
  learnTravel: [
    Boolean,
    "Whether riders' speeds, the time at the door and the errors of ETAs are learned and used. If not, the settings hold as they are.",
  ],
  staleMinutes: [
    Float,
    "A rider who sends neither position nor tap for this many minutes longer than their route explains gets no new orders. One who has sent no position on this duty is not affected. 0 turns that off.",
  ],
  arrivalMeters: [
    Float,
    "A position within this many metres of a rider's next stop counts as their arrival. 0 turns that off.",
  ],
  proofOfDelivery: [
    ProofMethod,
    "What riders must give on delivering a new order, unless its merchant says otherwise.",
  ],
  maxBagMinutes: [
    Float,
    "The most minutes from pickup to delivery, where neither the order nor its merchant says. 0 for no limit.",
  ],
  timedCooking: [
    Boolean,
    "Whether a kitchen is told to put off an order whose rider cannot come until after it would be ready.",
  ],
  ordersPerRiderHour: [
    Float,
    "The deliveries that one rider makes in an hour, by which an hour counts as overbooked.",
  ],
  country: [
    String,
    "The two-letter code of the country whose phone numbers need no country code. Null for the time zone's, which empty text sets.",
    "nullable",
  ],
});

export const CostWeights = costWeights.output;
export const CostWeightsInput = costWeights.input;
export const ZoneSettings = settings.output;
export const ZoneSettingsInput = settings.input;
