import { Float, Int, ObjectType } from "type-graphql";
import { Field, NullableField } from "../graphql/decorators.js";
import { CostTerms } from "../stages/types.js";

/** A field that is null where there is nothing to take the mean of. */
export const MeanField = (description: string) => NullableField(() => Float, description);

@ObjectType({
  description: "Means over delivered orders, either as they happened or as they were first planned.",
})
export class ServiceFigures {
  @MeanField("The share delivered by the promised time, from 0 to 1.") onTimeShare!: number | null;
  @MeanField("Click-to-door: from placing to delivery, in minutes.") deliveryMinutes!: number | null;
  @MeanField("Riding for each order, in kilometres.") kmPerOrder!: number | null;
  @MeanField("A rider's waiting for each order, in minutes.") waitMinutesPerOrder!: number | null;
}

@ObjectType({
  description: "How the forecast made at placement fared, over the orders that were reported ready.",
})
export class ForecastFigures {
  @Field(() => Int, "The orders that were reported ready.") reportedCount!: number;
  @MeanField("Their mean prep time, in minutes.") prepMinutes!: number | null;
  @MeanField("The forecast's mean absolute error, in minutes.") errorMinutes!: number | null;

  @MeanField("The mean of real less forecast ready time, in minutes. Above 0, food was later than forecast.")
  biasMinutes!: number | null;

  @MeanField("The share that were ready within the forecast's 80% interval, from 0 to 1.")
  coverage!: number | null;

  @MeanField("The mean absolute error of the merchant's first quote, where there was one, in minutes.")
  quoteErrorMinutes!: number | null;

  @MeanField(
    "The forecast's mean absolute error over those same orders, in minutes: the figure to set beside the quotes'.",
  )
  errorWhereQuotedMinutes!: number | null;
}

@ObjectType({ description: "How the times that customers were told fared, over the delivered orders." })
export class EtaFigures {
  @Field(() => Int, "The delivered orders whose first ETA is recorded.") toldCount!: number;
  @MeanField("The first ETA's mean absolute error, in minutes.") errorMinutes!: number | null;

  @MeanField("The mean of delivery time less first ETA, in minutes. Above 0, orders came later than told.")
  biasMinutes!: number | null;

  @MeanField("The share delivered within the first window, from 0 to 1. The aim is 0.8.")
  windowHeldShare!: number | null;

  @MeanField("The first window's mean width, in minutes.") windowMinutes!: number | null;

  @MeanField("The mean absolute error of the ETA given at pickup, in minutes.")
  pickupErrorMinutes!: number | null;
}

@ObjectType({
  description:
    "The minutes that late orders took beyond what was expected, summed by cause. See `TimeSpent`.",
})
class LateCauses {
  @Field(() => Float, "Cooking that took longer than forecast.") kitchenMinutes!: number;

  @Field(
    () => Float,
    "Too few riders: a start that was put off, food on the counter, and other orders' stops.",
  )
  riderMinutes!: number;

  @Field(() => Float, "Rides and doors that took longer than expected.") roadMinutes!: number;
}

@ObjectType({ description: "What came of some orders. Each counts once, however many stages it was in." })
export class OrderFigures {
  @Field(() => Int, "The orders placed, with those that are still under way.") placedCount!: number;
  @Field(() => Int, "The orders delivered.") deliveredCount!: number;
  @Field(() => Int, "The orders delivered after their promised time.") lateCount!: number;
  @MeanField("From placing to the promised time, in minutes, for the orders delivered.") promisedMinutes!:
    number | null;
  @Field(() => LateCauses, "Why those were late.") lateCauses!: LateCauses;
  @Field(() => Int, "The orders that the customer refused.") refusedCount!: number;
  @Field(() => Int, "The orders that could not be delivered.") failedCount!: number;
  @Field(() => Int, "The orders cancelled.") cancelledCount!: number;
  @Field(() => Float, "All the riding that they took, in kilometres.") km!: number;
  @Field(() => Float, "An estimate of the CO2 from that riding, by vehicle, in kilograms.") co2Kg!: number;
  @Field(() => Float, "All the waiting for their food that riders did, in minutes.") waitMinutes!: number;

  @Field(() => CostTerms, "The actual cost of those that have ended, by the weights of their time.")
  cost!: CostTerms;

  @MeanField("The total cost over the orders delivered, in the unit of the cost weights.")
  costPerOrder!: number | null;

  @Field(() => ServiceFigures, "What happened to the delivered orders.") actual!: ServiceFigures;

  @Field(() => ServiceFigures, "What the first plan that held each of them expected.")
  planned!: ServiceFigures;

  @Field(() => ForecastFigures, "How well their prep times were forecast.") forecast!: ForecastFigures;
  @Field(() => EtaFigures, "How well their delivery times were told.") eta!: EtaFigures;
}
