import { ArgsType, ID, ObjectType, Root } from "type-graphql";
import { NAME_MEANINGS, type ShopMeaning, type ShopNameKind } from "../../domain/shops/names.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";

const KindEnum = defineEnum<ShopNameKind>("ShopNameKind", "What a name in a shop's orders is the name of.", {
  METHOD: "A shipping method.",
  PAYMENT: "A way to pay.",
  FEE: "A fee, or a line that is not shipped.",
  STATUS: "A status that the shop has added to WooCommerce's own.",
  FIELD: "A field that a plugin adds to an order: a key of `meta_data`, or a note attribute.",
  TIME: "A delivery time that is given in words.",
});

const MeaningEnum = defineEnum<ShopMeaning>("ShopMeaning", "What a name in a shop's orders stands for.", {
  DELIVERY: "A method by which a rider delivers.",
  COLLECTION: "A method by which the customer collects.",
  CARRIER: "A method by which another carrier delivers.",
  PREPAID: "A payment that the shop takes itself.",
  CASH: "A payment that the rider takes at the door.",
  CHARGE: "A fee that is no tip.",
  TIP: "A tip for the rider.",
  IN_HAND: "A status in which a paid order is delivered.",
  FULFILLED: "A status in which an order needs no more delivering.",
  CANCELLED: "A status that cancels the delivery.",
  IGNORED: "A field that is not read.",
  WANTED_DAY: "A field with the day of the delivery, and perhaps its time.",
  WANTED_TIME: "A field with the time of the delivery, or its slot.",
  ASK: "A time that a person has to settle.",
  NOW: "A time that means as soon as possible.",
});

@ObjectType({ description: "A name that a merchant's shops have used, and what Tiffin takes it for." })
export class ShopName {
  @Field(() => KindEnum, "What it is the name of.") kind!: ShopNameKind;
  @Field(() => String, "As the shop writes it.") name!: string;
  @Field(() => MeaningEnum, "What Tiffin took it for when it was first seen.") guess!: ShopMeaning;

  @Field(() => MeaningEnum, "What a person has said that it stands for, or else `guess`.")
  meaning(
    @Root() { correction, guess }: { correction: ShopMeaning | null; guess: ShopMeaning },
  ): ShopMeaning {
    return correction ?? guess;
  }

  @Field(() => [MeaningEnum], "What a name of its kind can stand for.")
  choices(@Root() { kind }: ShopName): readonly ShopMeaning[] {
    return NAME_MEANINGS[kind];
  }
}

@ArgsType()
export class SetShopNameArgs {
  @Field(() => ID, "The merchant's id.") merchantId!: string;
  @Field(() => KindEnum, "What it is the name of.") kind!: ShopNameKind;
  @Field(() => String, "As the shop writes it. It need not have been seen yet.") name!: string;
  @NullableField(() => MeaningEnum, "What it stands for. Null leaves that to Tiffin's guess.")
  meaning?: ShopMeaning | null;
}
