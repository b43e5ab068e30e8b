import { ArgsType, ID, InputType } from "type-graphql";
import { AccountRole } from "../../generated/enums.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { PageArgs } from "../graphql/page.js";

@InputType({ description: "What a person or an API key may do." })
export class AccessInput {
  @Field(() => String, "The name that events are recorded under.") name!: string;
  @Field(() => AccountRole, "The role.") role!: AccountRole;

  @NullableField(
    () => [ID],
    "The zones to confine it to. Default: the merchant's or rider's zone, or else every zone.",
  )
  zoneIds?: string[] | null;

  @NullableField(() => ID, "Needed for `MERCHANT`, and optional for `ORDERING`.") merchantId?: string | null;
  @NullableField(() => ID, "Needed for `RIDER`.") riderId?: string | null;
}

@InputType({ description: "The first administrator." })
export class SetUpInput {
  @Field(() => String, "From the link that the server printed.") token!: string;
  @Field(() => String, "Their name.") name!: string;
  @Field(() => String, "What they will sign in with. No mail is ever sent to it.") email!: string;
  @Field(() => String, "From 10 to 200 characters.") password!: string;
}

@InputType({
  description:
    "How someone will sign in. A merchant or rider may give only the token, to sign in just this device.",
})
export class AcceptInvitationInput {
  @Field(() => String, "From the link.") token!: string;

  @NullableField(() => String, "What they will sign in with. No mail is ever sent to it.")
  email?: string | null;

  @NullableField(() => String, "From 10 to 200 characters.") password?: string | null;
}

@ArgsType()
export class PeopleArgs extends PageArgs {
  @NullableField(() => String, "Only those with this in their name or email address.") search?: string | null;
  @NullableField(() => AccountRole, "Only those with this role.") role?: AccountRole | null;
  @NullableField(() => ID, "Only those who have this zone.") zoneId?: string | null;
  @NullableField(() => ID, "Only this merchant's.") merchantId?: string | null;
  @NullableField(() => ID, "Only this rider's.") riderId?: string | null;
}

@ArgsType()
export class StepIntoRoleArgs {
  @Field(() => AccountRole, "The role.") role!: AccountRole;
  @NullableField(() => ID, "Which merchant to be. Default: the busiest.") merchantId?: string | null;
  @NullableField(() => ID, "Which rider to be. Default: the busiest.") riderId?: string | null;
}
