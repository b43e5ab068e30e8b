import {
  Arg,
  Ctx,
  FieldResolver,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { InZone, OrderRow } from "../../domain/rows.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import { internationalPhone } from "../../platform/phone.js";
import type { Context } from "../../services/context.js";
import { setSmsAccount } from "../../services/tracking/texts.js";
import { ZoneId } from "../graphql/arguments.js";
import { Field } from "../graphql/decorators.js";
import { Order } from "../orders/types.js";

@ObjectType({
  description: "The Twilio account through which a zone texts each customer their tracking link.",
})
@InputType("SmsAccountFields")
class SmsAccount {
  @Field(() => String, "The account's SID.") accountSid!: string;

  @Field(() => String, "The phone number or sender id to send from, or a messaging service's SID.")
  sender!: string;

  @Field(() => String, "The language of the texts, such as `es`.") language!: string;
}

@InputType({ description: "A Twilio account." })
class SmsAccountInput extends SmsAccount {
  @Field(() => String, "Its auth token, which is never shown again.") authToken!: string;
}

@Resolver(() => Order)
export class TextResolver {
  @Query(() => SmsAccount, {
    nullable: true,
    description: "A zone's Twilio account. Null if it sends no texts.",
  })
  smsAccount(@Ctx() { db }: Context, @ZoneId() zoneId: string) {
    return db.smsAccount.findUnique({ where: { zoneId } });
  }

  @Mutation(() => SmsAccount, {
    nullable: true,
    description: "Has a zone text tracking links, or with null stop.",
  })
  setSmsAccount(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("input", () => SmsAccountInput, { nullable: true, description: "The account." })
    input?: SmsAccountInput | null,
  ) {
    return setSmsAccount(context, zoneId, input);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "`customerPhone` with its country code, as +4930123456. Null if it cannot be read as a number.",
  })
  internationalPhone(@Root() { customerPhone, rows }: InZone<OrderRow>) {
    return customerPhone && internationalPhone(customerPhone, phoneCountry(rows.zone));
  }
}
