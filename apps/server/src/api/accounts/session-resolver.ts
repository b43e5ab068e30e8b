import { Arg, Args, Ctx, Mutation, Query, Resolver } from "type-graphql";
import { stepIntoRole } from "../../services/accounts/demo-visitors.js";
import { acceptInvitation, invitedPerson } from "../../services/accounts/invitations.js";
import { changePassword, signIn, signOut } from "../../services/accounts/sessions.js";
import { setUp } from "../../services/accounts/set-up.js";
import type { Context } from "../../services/context.js";
import { AcceptInvitationInput, SetUpInput, StepIntoRoleArgs } from "./inputs.js";
import { DemoSession, Invitation, Viewer } from "./types.js";

const Text = (name: string, description: string) => Arg(name, () => String, { description });

@Resolver()
export class SessionResolver {
  @Query(() => Viewer, {
    nullable: true,
    description: "Who is signed in, or whose key this is. Null for nobody.",
  })
  async viewer(@Ctx() { actor, db }: Context) {
    return actor.id && ((await db.account.findUnique({ where: { id: actor.id } })) ?? actor);
  }

  @Query(() => Invitation, { description: "Whom an invitation link is for. Asking does not use it up." })
  invitation(@Ctx() context: Context, @Text("token", "From the link.") token: string) {
    return invitedPerson(context, token);
  }

  @Mutation(() => Viewer, { description: "Makes the first administrator, and signs them in." })
  setUp(
    @Ctx() context: Context,
    @Arg("input", () => SetUpInput, { description: "Who they are." }) input: SetUpInput,
  ) {
    return setUp(context, input);
  }

  @Mutation(() => Viewer, {
    description: "Uses an invitation, signs this device in, and signs the person's others out.",
  })
  acceptInvitation(
    @Ctx() context: Context,
    @Arg("input", () => AcceptInvitationInput, { description: "The link and the login." })
    input: AcceptInvitationInput,
  ) {
    return acceptInvitation(context, input);
  }

  @Mutation(() => Viewer, { description: "Sets the session cookie. Over HTTP only." })
  signIn(
    @Ctx() context: Context,
    @Text("email", "In any letter case.") email: string,
    @Text("password", "The password.") password: string,
  ) {
    return signIn(context, email, password);
  }

  @Mutation(() => Boolean, { description: "Ends this session and its subscriptions. Always true." })
  async signOut(@Ctx() context: Context) {
    await signOut(context);
    return true;
  }

  @Mutation(() => Boolean, {
    description: "Changes the caller's password and ends their other sessions. Always true.",
  })
  async changePassword(
    @Ctx() context: Context,
    @Text("currentPassword", "The one in use.") current: string,
    @Text("newPassword", "From 10 to 200 characters.") next: string,
  ) {
    await changePassword(context, current, next);
    return true;
  }

  @Mutation(() => DemoSession, {
    description: "Gives anyone any role in `tiffin demo`. Every other server refuses.",
  })
  stepIntoRole(@Ctx() context: Context, @Args(() => StepIntoRoleArgs) args: StepIntoRoleArgs) {
    return stepIntoRole(context, args);
  }
}
