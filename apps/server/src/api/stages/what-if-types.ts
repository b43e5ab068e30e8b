import { Float, InputType, Int, ObjectType } from "type-graphql";
import type { Costs } from "#model";
import type { Algorithm as AlgorithmName } from "#solvers";
import type { Optional } from "../../platform/validation.js";
import { DEFAULT_SECONDS, MAX_SECONDS } from "../../services/stages/what-if.js";
import { MeanField } from "../analytics/figure-types.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { CostWeights, CostWeightsInput } from "../zones/settings-types.js";
import { StageChange, StagePlan } from "./plan-types.js";
import { Algorithm, CostTerms } from "./types.js";

@InputType({ description: "What to do differently. What is left out is as the stage had it." })
export class WhatIfInput {
  @NullableField(() => Algorithm, "Another algorithm, which runs with its default parameters.")
  algorithm?: AlgorithmName | null;

  @NullableField(() => CostWeightsInput, "Other cost weights.") weights?: Optional<Costs> | null;

  @NullableField(
    () => Float,
    `How long to search, in seconds, up to ${MAX_SECONDS}. By default the stage's own algorithm repeats its recorded work, and another gets ${DEFAULT_SECONDS}.`,
  )
  seconds?: number | null;
}

@ObjectType({ description: "One solver's answer to a past stage's problem. Its figures are planned ones." })
export class WhatIfOutcome {
  @Field(() => Algorithm, "The algorithm.") algorithm!: AlgorithmName;
  @Field(() => CostWeights, "The weights that it was given.") weights!: Costs;
  @Field(() => Float, "Time spent solving, in seconds.") solveSeconds!: number;

  @Field(() => StagePlan, "Its routes. Each begins after the stops that its rider was already bound to.")
  plan!: StagePlan;

  @Field(() => CostTerms, "Its cost by the stage's own weights.") costByStageWeights!: CostTerms;
  @Field(() => CostTerms, "Its cost by the what-if's weights.") costByNewWeights!: CostTerms;
  @Field(() => Float, "The length of its routes, in kilometres.") km!: number;
  @Field(() => Float, "Riders' waiting for food, in minutes.") waitMinutes!: number;
  @Field(() => Int, "The orders that it delivers late.") lateCount!: number;

  @Field(() => Int, "The orders that it gives to no rider. They add nothing to its cost.")
  unassignedCount!: number;

  @MeanField("The mean time from placing to delivery, in minutes.") deliveryMinutes!: number | null;
}

@ObjectType({ description: "A past stage solved again. Nothing of it is stored, and no rider hears of it." })
export class WhatIf {
  @Field(() => WhatIfOutcome, "What the stage's solver answered, before that was reconciled.")
  recorded!: WhatIfOutcome;

  @Field(() => WhatIfOutcome, "The new answer.") alternative!: WhatIfOutcome;
  @Field(() => [StageChange], "The orders that the new answer reassigns or retimes.") changes!: StageChange[];
}
