import { Float, ID, InputType, Int, ObjectType, registerEnumType } from "type-graphql";
import { UNASSIGNED_REASONS, type StopKind as ModelKind, type UnassignedReason as ModelReason } from "#model";
import type { Algorithm as AlgorithmName } from "#solvers";
import { StageTrigger } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";

export const Algorithm = {
  LNS: "lns",
  SOONEST: "soonest",
  CLUSTER_GA: "cluster-ga",
  GA: "ga",
  CLUSTER_GA_NO_PREP: "cluster-ga-no-prep",
  ANNEALING: "annealing",
  EXACT: "exact",
} as const satisfies Record<string, AlgorithmName>;

describeEnum(Algorithm, "Algorithm", "How a stage searches for its plan.", {
  LNS: "Large neighbourhood search from the current plan. The default, and the best for a live zone.",
  SOONEST: "Each order goes at once, alone, to the rider who can deliver it soonest.",
  CLUSTER_GA: "The paper's method: a genetic algorithm that starts from clusters of orders.",
  GA: "The same genetic algorithm from a random start.",
  CLUSTER_GA_NO_PREP: "The paper's method, planning as if food were ready when ordered.",
  ANNEALING: "Simulated annealing.",
  EXACT: "Integer programming. It proves the best plan, for a handful of orders only.",
});

export const StopKind = { PICKUP: "pickup", DROPOFF: "dropoff" } as const satisfies Record<string, ModelKind>;

describeEnum(StopKind, "StopKind", "What a rider does at a stop.", {
  PICKUP: "Collects the order from its merchant.",
  DROPOFF: "Hands the order to its customer.",
});

export const UnassignedReason = {
  NO_RIDER: "no-rider",
  TOO_LARGE: "too-large",
  DECLINED: "declined",
  SHIFT_ENDS: "shift-ends",
  UNREACHABLE: "unreachable",
  MISSING_TAGS: "missing-tags",
} as const satisfies Record<string, ModelReason>;

registerEnumType(UnassignedReason, {
  name: "UnassignedReason",
  description: "Why a stage found no rider for an order.",
  valuesConfig: Object.fromEntries(
    Object.entries(UnassignedReason).map(([name, reason]) => [
      name,
      { description: UNASSIGNED_REASONS[reason] },
    ]),
  ),
});

export { StageTrigger };

describeEnum(StageTrigger, "StageTrigger", "What made a stage run. Of several events, it is the first.", {
  PERIOD: "The period ended.",
  MANUAL: "A dispatcher asked for it.",
  ORDER_PLACED: "An order came in.",
  ORDER_CANCELLED: "An order was cancelled.",
  READY_TIME: "A merchant changed a ready time, or reported an order ready.",
  RIDER: "A rider went on or off duty, declined an order or could not deliver one.",
  DISPATCHER: "A dispatcher changed an order's rider or a rider's route.",
  SETTINGS: "The zone's settings changed, or dispatch was resumed.",
  RECOVERY: "An earlier stage was begun and never finished.",
});

@ObjectType({ description: "A cost by term, in the unit of the zone's cost weights." })
export class CostTerms {
  @Field(() => Float, "The cost of the kilometres ridden.") distance!: number;
  @Field(() => Float, "The cost of riders waiting for food.") waiting!: number;
  @Field(() => Float, "The penalty for lateness.") overtime!: number;
  @Field(() => Float, "The cost of the minutes from placing to delivery.") delivery!: number;
  @Field(() => Float, "The sum of the four terms.") total!: number;
}

@ObjectType({
  description: "One planning of a zone's routes. It never changes. Its figures are planned, not actual.",
})
export class Stage {
  @Field(() => ID, "The stage's id.") id!: string;
  @Field(() => ID, "Its zone's id.") zoneId!: string;
  @Field(() => Int, "1, 2, 3… within the zone.") number!: number;
  @Field(() => StageTrigger, "What made it run.") trigger!: StageTrigger;
  @Field(() => Date, "When it read the zone's state.") startedAt!: Date;
  @Field(() => Date, "When its routes were published.") committedAt!: Date;
  @Field(() => Algorithm, "The algorithm that it ran.") algorithm!: string;
  @Field(() => Int, "The solver's random seed.") seed!: number;
  @Field(() => Float, "Time spent solving, in seconds.") solveSeconds!: number;
  @Field(() => Float, "The work done, in iterations of the search.") iterations!: number;

  @NullableField(
    () => String,
    "Why an insertion plan was published in place of the solver's. Null if the solver answered.",
  )
  solverFallback!: string | null;

  @NullableField(() => String, "Why straight lines were used in place of roads, if so.")
  roadFallback!: string | null;

  @Field(() => Int, "The orders that were open when it began.") orderCount!: number;
  @Field(() => Int, "The orders that no earlier stage had seen.") newOrderCount!: number;
  @Field(() => Int, "The orders that were already in a bag.") carriedCount!: number;
  @Field(() => Int, "The orders that it took from one rider and gave to another.") reassignedCount!: number;
  @Field(() => Int, "The orders that no rider could take.") unassignedCount!: number;
  @Field(() => Int, "The orders that it expects to be late.") lateCount!: number;
  @Field(() => Int, "The riders in its problem.") riderCount!: number;
  @Field(() => Int, "The riders who have a route.") usedRiderCount!: number;
  @Field(() => Float, "The length of its routes, in kilometres.") km!: number;
  @Field(() => Float, "Riders' waiting for food on its routes, in minutes.") waitMinutes!: number;
}

@InputType({ description: "Which stages to list. A stage must meet every condition that is given." })
export class StageFilter {
  @NullableField(() => Date, "Started at this time or later.") from?: Date | null;
  @NullableField(() => Date, "Started before this time.") to?: Date | null;
  @NullableField(() => StageTrigger, "Made to run by this.") trigger?: StageTrigger | null;
  @NullableField(() => ID, "Gave this rider a route.") riderId?: string | null;
  @NullableField(() => ID, "Had this order to plan.") orderId?: string | null;
  @NullableField(() => Int, "Had the order with this number to plan.") orderNumber?: number | null;
  @NullableField(() => ID, "Had an order of this merchant's to plan.") merchantId?: string | null;
}
