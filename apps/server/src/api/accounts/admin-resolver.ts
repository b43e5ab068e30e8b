import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Account } from "../../generated/client.js";
import { createApiKey, listApiKeys, revokeApiKey } from "../../services/accounts/api-keys.js";
import { invite, renewInvitation } from "../../services/accounts/invitations.js";
import { listPeople, removePerson, statusOf, updatePerson } from "../../services/accounts/people.js";
import type { Context } from "../../services/context.js";
import { IdArg } from "../graphql/arguments.js";
import { AccessInput, PeopleArgs } from "./inputs.js";
import { ApiKey, ApiKeyWithSecret, InvitationLink, Person, PersonPage, PersonStatus } from "./types.js";

const PersonId = () => IdArg("personId", "The person's id.");
const Access = () => Arg("input", () => AccessInput, { description: "The name, the role and its bounds." });

@Resolver(() => Person)
export class PersonResolver {
  @Query(() => PersonPage, {
    description:
      "Everyone who has been invited, oldest first. A dispatcher finds their zones' riders and merchants, and a merchant its own staff.",
  })
  people(@Ctx() context: Context, @Args(() => PeopleArgs) args: PeopleArgs) {
    return listPeople(context, args);
  }

  @Mutation(() => InvitationLink, {
    description:
      "Adds a person, and gives the link by which they get in. A dispatcher may add riders and merchants in their zones, and a merchant its own staff.",
  })
  invite(@Ctx() context: Context, @Access() input: AccessInput) {
    return invite(context, input);
  }

  @Mutation(() => InvitationLink, {
    description: "Replaces a person's link: for one that expired, a forgotten password or a new device.",
  })
  renewInvitation(@Ctx() context: Context, @PersonId() id: string) {
    return renewInvitation(context, id);
  }

  @Mutation(() => Person, {
    description: "Replaces a person's name and access. Their open subscriptions end.",
  })
  updatePerson(@Ctx() context: Context, @PersonId() id: string, @Access() input: AccessInput) {
    return updatePerson(context, id, input);
  }

  @Mutation(() => Boolean, {
    description: "Ends a person's access, sessions and subscriptions. False if they were already gone.",
  })
  removePerson(@Ctx() context: Context, @PersonId() id: string) {
    return removePerson(context, id);
  }

  @FieldResolver(() => PersonStatus, { description: "Whether they can get in." })
  status(@Root() person: Account, @Ctx() context: Context) {
    return statusOf(context, person);
  }
}

@Resolver()
export class ApiKeyResolver {
  @Query(() => [ApiKey], { description: "Every API key, oldest first." })
  apiKeys(@Ctx() context: Context) {
    return listApiKeys(context);
  }

  @Mutation(() => ApiKeyWithSecret, { description: "Makes an API key, which lasts until it is revoked." })
  createApiKey(@Ctx() context: Context, @Access() input: AccessInput) {
    return createApiKey(context, input);
  }

  @Mutation(() => Boolean, { description: "Ends a key and its subscriptions. False if it was already gone." })
  revokeApiKey(@Ctx() context: Context, @IdArg("apiKeyId", "The key's id, not its secret.") id: string) {
    return revokeApiKey(context, id);
  }
}
