import { Float, Int, ObjectType } from "type-graphql";
import { QUOTE_GRACE_MINUTES } from "../../services/analytics/merchant-record.js";
import { Field } from "../graphql/decorators.js";
import { MeanField } from "./figure-types.js";

@ObjectType({ description: "One day of a merchant's record." })
export class MerchantDay {
  @Field(() => String, "The day, as YYYY-MM-DD in the zone's time zone.") date!: string;
  @Field(() => Int, "The orders placed that day and picked up.") orderCount!: number;

  @MeanField("The median time from placing to being reported ready, in minutes.")
  medianPrepMinutes!: number | null;

  @MeanField("How long a rider waited for each order, in minutes.") meanRiderWaitMinutes!: number | null;
}

@ObjectType({ description: "How a merchant's kitchen has done, over the orders that were picked up." })
export class MerchantRecord {
  @Field(() => Int, "The orders picked up.") orderCount!: number;

  @Field(() => Int, "Those that were reported ready. Prep times are known for these only.")
  reportedCount!: number;

  @MeanField("The median time from placing to being reported ready, in minutes.")
  medianPrepMinutes!: number | null;

  @MeanField("The prep time that nine orders in ten were within, in minutes.")
  slowPrepMinutes!: number | null;

  @Field(() => Int, "The orders that came with a quote and were reported ready.") quotedCount!: number;
  @MeanField("The first quote's mean absolute error, in minutes.") quoteErrorMinutes!: number | null;

  @MeanField("The mean of real less quoted ready time, in minutes. Above 0, food was later than quoted.")
  quoteBiasMinutes!: number | null;

  @MeanField(
    `The share that were ready at most ${QUOTE_GRACE_MINUTES} minutes after the first quote, from 0 to 1.`,
  )
  quotesKeptShare!: number | null;

  @Field(() => Float, "All the waiting that riders did here, in minutes.") riderWaitMinutes!: number;
  @MeanField("How long a rider waited for each order, in minutes.") meanRiderWaitMinutes!: number | null;

  @MeanField("The same for each delivered order of the whole zone, in minutes.")
  zoneMeanRiderWaitMinutes!: number | null;

  @MeanField("Of its latest Ready taps, the share that came before the food did, from 0 to 1.")
  earlyTapShare!: number | null;

  @Field(() => Int, "The orders that were reported almost ready.") almostReadyCount!: number;

  @MeanField(
    "An estimate of the waiting, by riders or by food, that those taps saved: the minutes by which they brought the forecast nearer to the Ready report, in all. It can be negative.",
  )
  almostReadySavedMinutes!: number | null;

  @MeanField("The usual minutes from its Almost ready tap to the food, of late.")
  almostReadyLeadMinutes!: number | null;

  @MeanField("How far its Almost ready taps are believed, from 0 to 1.") almostReadyTrust!: number | null;

  @Field(() => [MerchantDay], "Every day, from the earliest.") days!: MerchantDay[];
}
