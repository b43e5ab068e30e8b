import { DISPATCHERS } from "../../domain/accounts.js";
import type { Context } from "../../services/context.js";
import { findProposal } from "../../services/shifts/proposals.js";
import { loadRiderOwner } from "../../store/loaders.js";
import { findShift } from "../../store/shifts/rota.js";
import { riderArgument } from "./owners.js";
import { allow, argument, open, zoneArgument, type Rules } from "./rule.js";

const zoneDispatchers = allow(DISPATCHERS, zoneArgument());
const shiftDispatchers = allow(DISPATCHERS, argument("shiftId", findShift));
const proposalDispatchers = allow(DISPATCHERS, argument("proposalId", findProposal));

/** The rider, and the zone of the shift. Who has the shift is decided under the zone's lock. */
async function takerAndZone(_source: unknown, args: { riderId: string; shiftId: string }, context: Context) {
  const [rider, shift] = await Promise.all([
    loadRiderOwner(context, args.riderId),
    findShift(context, args.shiftId),
  ]);
  return [rider, shift && { zoneId: shift.zoneId }].filter((owner) => owner !== null);
}

export const shiftRules: Rules = {
  Query: {
    orderForecast: zoneDispatchers,
    rota: zoneDispatchers,
    shiftProposal: zoneDispatchers,
    openShifts: allow([...DISPATCHERS, "RIDER"], riderArgument()),
  },
  Mutation: {
    updateShift: shiftDispatchers,
    addOpenShifts: zoneDispatchers,
    updateOpenShift: shiftDispatchers,
    takeOpenShift: allow([...DISPATCHERS, "RIDER"], takerAndZone),
    deleteOpenShift: shiftDispatchers,
    copyLastWeek: zoneDispatchers,
    proposeShifts: zoneDispatchers,
    discardShiftProposal: proposalDispatchers,
    applyShiftProposal: proposalDispatchers,
  },
  OrderForecast: open,
  ForecastQuarter: open,
  RotaShift: open,
  RotaChange: open,
  ShiftProposal: open,
  ShiftProposalResult: open,
  ProposedShift: open,
  RotaOutcome: open,
};
