import { ID, ObjectType, Root } from "type-graphql";
import { AccountRole } from "../../generated/enums.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum, describeEnum } from "../graphql/enum.js";
import { pageOf } from "../graphql/page.js";

describeEnum(AccountRole, "Role", "What someone may do.", {
  ADMIN: "Everything, in every zone.",
  DISPATCHER: "Runs the shift in their zones.",
  ANALYST: "Reads their zones, and changes nothing.",
  MERCHANT: "Sees and reports on one merchant's orders.",
  RIDER: "Sees and reports on one rider's route.",
  ORDERING: "An ordering system: places, follows and cancels orders in its zones, or for one merchant.",
});

export const PersonStatus = defineEnum("PersonStatus", "Whether a person can get in.", {
  INVITED: "Their link has not been used yet.",
  ACTIVE: "They have a password, or a device that is signed in.",
  EXPIRED: "They need a new link.",
});
export type PersonStatus = keyof typeof PersonStatus;

@ObjectType()
abstract class Access {
  @Field(() => ID, "The account's id.") id!: string;
  @Field(() => String, "The name that events are recorded under.") name!: string;
  @Field(() => AccountRole, "What it may do.") role!: AccountRole;

  @NullableField(() => [ID], "The zones that it is confined to. Null for every zone.", { name: "zoneIds" })
  zones(@Root() { allZones, zoneIds }: { allZones?: boolean; zoneIds: string[] | null }): string[] | null {
    return allZones ? null : zoneIds;
  }

  @NullableField(() => ID, "The merchant that it is confined to, if any.") merchantId!: string | null;
  @NullableField(() => ID, "The rider that it is confined to, if any.") riderId!: string | null;
}

@ObjectType({ description: "Whoever is making the request." })
export class Viewer extends Access {
  @NullableField(() => String, "What they sign in with, if they have a password.") email!: string | null;
}

@ObjectType({ description: "Someone who has been invited." })
export class Person extends Access {
  @NullableField(() => String, "What they sign in with, if they have a password.") email!: string | null;
  @Field(() => Date, "When they were first invited.") createdAt!: Date;
}

export const PersonPage = pageOf(Person, "Person");

@ObjectType({ description: "A program's access. It is sent as `Authorization: Bearer <secret>`." })
export class ApiKey extends Access {
  @Field(() => String, "The secret's last four characters.") ending!: string;
  @Field(() => Date, "When it was made.") createdAt!: Date;
}

@ObjectType({ description: "A new API key." })
export class ApiKeyWithSecret {
  @Field(() => String, "The key itself. Only its hash is kept, so it is never shown again.") secret!: string;
  @Field(() => ApiKey, "What it may do.") apiKey!: ApiKey;
}

@ObjectType({ description: "A link by which one person gets in. It works once." })
export class InvitationLink {
  @Field(() => String, "The address to give them. It is never shown again.") url!: string;
  @Field(() => Date, "When it stops working, in real time.") expiresAt!: Date;
  @Field(() => Person, "Whom it is for.") person!: Person;
}

@ObjectType({ description: "What the holder of an invitation link is told." })
export class Invitation {
  @Field(() => String, "Whom it is for.") name!: string;
  @Field(() => AccountRole, "The role that it gives.") role!: AccountRole;
  @NullableField(() => String, "What they have signed in with so far, if anything.") email!: string | null;
}

@ObjectType({ description: "A role in the demo." })
export class DemoSession {
  @Field(() => String, "Send it as `Authorization: Bearer <token>`.") token!: string;
}
