// Why a past order went as it did.
import { Ctx, FieldResolver, Float, ID, ObjectType, Resolver, Root } from "type-graphql";
import type { OrderRow } from "../../domain/rows.js";
import type { Context } from "../../services/context.js";
import {
  explainAssignments,
  MAX_ALTERNATIVES,
  type ExplainedAssignment,
  type WeighedRider,
} from "../../services/stages/assignments.js";
import { loadTimeSpent } from "../../store/analytics/time-spent.js";
import { loadRider } from "../../store/loaders.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { Rider } from "../riders/types.js";
import { Stage } from "../stages/types.js";
import { Order } from "./types.js";

const ETA = "When the stage's plan would have had them deliver it.";
const ADDED_COST = "What it added to the cost of their route, by the weights that the stage planned with.";

@ObjectType({ description: "Another rider who could have had an order, as things stood at a stage." })
class Alternative {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => Date, ETA) eta!: Date;
  @Field(() => Float, ADDED_COST) addedCost!: number;

  @Field(() => Rider, "The rider as they are now.")
  rider(@Root() { riderId }: WeighedRider, @Ctx() context: Context) {
    return loadRider(context, riderId);
  }
}

async function chosenIn(assignment: ExplainedAssignment): Promise<WeighedRider | undefined> {
  return (await assignment.weigh()).find(({ riderId }) => riderId === assignment.riderId);
}

@ObjectType({ description: "One time that an order got a rider." })
class Assignment {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => Date, "When they got it.") at!: Date;

  @NullableField(() => String, "The name of the person or key that chose them. Null if a stage did.")
  chosenBy!: string | null;

  @NullableField(
    () => Stage,
    "The stage that chose them. Null if a person did, or once retention has deleted it.",
  )
  stage!: Stage | null;

  @Field(() => Rider, "The rider as they are now.")
  rider(@Root() { riderId }: ExplainedAssignment, @Ctx() context: Context) {
    return loadRider(context, riderId);
  }

  @NullableField(() => Date, `${ETA} Null with no stage.`)
  async eta(@Root() assignment: ExplainedAssignment) {
    return (await chosenIn(assignment))?.eta;
  }

  @NullableField(() => Float, `${ADDED_COST} Null with no stage.`)
  async addedCost(@Root() assignment: ExplainedAssignment) {
    return (await chosenIn(assignment))?.addedCost;
  }

  @Field(
    () => [Alternative],
    `The best ${MAX_ALTERNATIVES} of the other riders who could have had it, cheapest first, with every other order left where it was. Empty with no stage.`,
  )
  async alternatives(@Root() assignment: ExplainedAssignment) {
    const weighed = await assignment.weigh();
    return weighed.filter(({ riderId }) => riderId !== assignment.riderId).slice(0, MAX_ALTERNATIVES);
  }
}

@ObjectType({ description: "Where a delivered order's minutes went, beside what was expected." })
class TimeSpent {
  @Field(() => Float, "By how long its cooking was put off, because no rider could come sooner.")
  heldMinutes!: number;

  @Field(
    () => Float,
    "From the start of cooking to the food: its Ready report and any wait of its rider's after that. With none, the pickup if its rider waited, or else what was last expected.",
  )
  kitchenMinutes!: number;

  @Field(() => Float, "The prep time that was forecast.") expectedKitchenMinutes!: number;
  @Field(() => Float, "From the food to the pickup.") counterMinutes!: number;
  @Field(() => Float, "0, unless it was ready early for its window.") expectedCounterMinutes!: number;
  @Field(() => Float, "From the pickup to the delivery.") bagMinutes!: number;
  @Field(() => Float, "The same for a direct ride, by the zone's settings or roads.")
  expectedBagMinutes!: number;
  @Field(() => Float, "The part of the difference that its rider's other stops took.") detourMinutes!: number;
}

@Resolver(() => Order)
export class OrderReasons {
  @FieldResolver(() => [Assignment], {
    nullable: true,
    description: "Each time that it got a rider, oldest first. Null for anyone but the zone's staff.",
  })
  assignments(@Root() order: OrderRow, @Ctx() context: Context) {
    return explainAssignments(context, order);
  }

  @FieldResolver(() => TimeSpent, {
    nullable: true,
    description:
      "Null until it is delivered, and for an order that was imported after ending or was tried again.",
  })
  timeSpent(@Root() order: OrderRow, @Ctx() context: Context) {
    return order.deliveredAt && loadTimeSpent(context, order.id);
  }
}
