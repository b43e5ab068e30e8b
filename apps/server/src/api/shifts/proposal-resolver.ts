import { Arg, Args, Ctx, FieldResolver, Float, Mutation, Query, Resolver, Root } from "type-graphql";
import { resultOf, stateOf } from "../../domain/shifts/proposal.js";
import { weekOf } from "../../domain/shifts/week.js";
import type { ShiftProposal as ProposalRow } from "../../generated/client.js";
import type { Context } from "../../services/context.js";
import { applyProposal, hoursWithRidersShifts } from "../../services/shifts/apply-proposal.js";
import { discardProposal, proposeShifts } from "../../services/shifts/proposals.js";
import { requireZone } from "../../store/loaders.js";
import { IdArg } from "../graphql/arguments.js";
import { ShiftGoalInput, ShiftProposal, ShiftProposalResult, ShiftProposalState } from "./proposal-types.js";
import { RotaChange, WeekArgs } from "./types.js";

const ProposalId = () => IdArg("proposalId", "The proposal's id.");

@Resolver(() => ShiftProposal)
export class ShiftProposalResolver {
  @Query(() => ShiftProposal, { nullable: true, description: "A week's latest proposal, if it has one." })
  async shiftProposal(@Ctx() context: Context, @Args(() => WeekArgs) { zoneId, week }: WeekArgs) {
    weekOf(week, (await requireZone(context, zoneId)).timeZone);
    return context.db.shiftProposal.findUnique({ where: { zoneId_week: { zoneId, week } } });
  }

  @Mutation(() => ShiftProposal, {
    description:
      "Begins a proposal for what is left of a week, in place of its last. Follow it with `shiftProposal`. A zone can have one under way.",
  })
  proposeShifts(
    @Ctx() context: Context,
    @Args(() => WeekArgs) { zoneId, week }: WeekArgs,
    @Arg("input", () => ShiftGoalInput, { description: "What to aim for." }) input: ShiftGoalInput,
  ) {
    return proposeShifts(context, zoneId, week, input);
  }

  @Mutation(() => Boolean, {
    description: "Deletes a proposal, and stops it if it is under way. False if it was already gone.",
  })
  discardShiftProposal(@Ctx() context: Context, @ProposalId() proposalId: string) {
    return discardProposal(context, proposalId);
  }

  @Mutation(() => RotaChange, {
    description:
      "Turns a proposal into open shifts, once. They replace the week's open shifts that have not begun. What riders' shifts cover is left out.",
  })
  applyShiftProposal(
    @Ctx() context: Context,
    @ProposalId() proposalId: string,
    @Arg("replaceRidersShifts", () => Boolean, {
      defaultValue: false,
      description: "Also deletes the riders' shifts that have not begun.",
    })
    replaceRidersShifts: boolean,
  ) {
    return applyProposal(context, proposalId, replaceRidersShifts);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "The hours that its period would have if it were applied now, and riders kept their shifts.",
  })
  hoursWithRidersShifts(@Ctx() context: Context, @Root() proposal: ProposalRow) {
    return hoursWithRidersShifts(context, proposal);
  }

  @FieldResolver(() => ShiftProposalState, { description: "How far it has come." })
  state(@Root() proposal: ProposalRow) {
    return stateOf(proposal);
  }

  @FieldResolver(() => ShiftProposalResult, { nullable: true, description: "Null until it is ready." })
  result(@Root() proposal: ProposalRow) {
    return resultOf(proposal);
  }
}
