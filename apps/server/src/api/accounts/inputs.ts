import { ArgsType, Field, ID, InputType } from "type-graphql";
import { AccountRole } from "../../generated/enums.js";
import { PageArgs } from "../graphql/page.js";

@InputType({ description: "What a person or an API key may do." })
export class AccessInput {
  @Field(() => String, { description: "The name that events are recorded under." })
  name!: string;

  @Field(() => AccountRole, { description: "The role." })
  role!: AccountRole;

  @Field(() => [ID], {
    nullable: true,
    description: "The zones to confine it to. Default: the merchant's or rider's zone, or else every zone.",
  })
  zoneIds?: string[] | null;

  @Field(() => ID, { nullable: true, description: "Needed for `MERCHANT`, and optional for `ORDERING`." })
  merchantId?: string | null;

  @Field(() => ID, { nullable: true, description: "Needed for `RIDER`." })
  riderId?: string | null;
}

@InputType({ description: "The first administrator." })
export class SetUpInput {
  @Field(() => String, { description: "From the link that the server printed." })
  token!: string;

  @Field(() => String, { description: "Their name." })
  name!: string;

  @Field(() => String, { description: "What they will sign in with. No mail is ever sent to it." })
  email!: string;

  @Field(() => String, { description: "From 10 to 200 characters." })
  password!: string;
}

@InputType({
  description:
    "How someone will sign in. A merchant or rider may give only the token, to sign in just this device.",
})
export class AcceptInvitationInput {
  @Field(() => String, { description: "From the link." })
  token!: string;

  @Field(() => String, {
    nullable: true,
    description: "What they will sign in with. No mail is ever sent to it.",
  })
  email?: string | null;

  @Field(() => String, { nullable: true, description: "From 10 to 200 characters." })
  password?: string | null;
}

@ArgsType()
export class PeopleArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: "Only those with this in their name or email address.",
  })
  search?: string | null;

  @Field(() => AccountRole, { nullable: true, description: "Only those with this role." })
  role?: AccountRole | null;

  @Field(() => ID, { nullable: true, description: "Only those who have this zone." })
  zoneId?: string | null;

  @Field(() => ID, { nullable: true, description: "Only this merchant's." })
  merchantId?: string | null;

  @Field(() => ID, { nullable: true, description: "Only this rider's." })
  riderId?: string | null;
}

@ArgsType()
export class StepIntoRoleArgs {
  @Field(() => AccountRole, { description: "The role." })
  role!: AccountRole;

  @Field(() => ID, { nullable: true, description: "Which merchant to be. Default: the busiest." })
  merchantId?: string | null;

  @Field(() => ID, { nullable: true, description: "Which rider to be. Default: the busiest." })
  riderId?: string | null;
}
