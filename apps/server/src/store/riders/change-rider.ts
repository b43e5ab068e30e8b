import type { Draft } from "../../domain/draft.js";
import type { RiderDraft, RiderRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { requireFound } from "../../platform/require-found.js";
import { changeZone, type CommandContext } from "../zones/change-zone.js";
import { loadRiderOwner } from "./loaders.js";

/** Changes a rider, in a draft that holds their live orders and any others that are named. */
export async function changeRider(
  context: CommandContext,
  riderId: string,
  orders: readonly string[],
  work: (draft: Draft, rider: RiderDraft, tx: Transaction) => void | Promise<void>,
): Promise<RiderRow> {
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  return changeZone(context, zoneId, { riders: [riderId], orders }, async (draft, tx) => {
    const rider = draft.rider(riderId);
    await work(draft, rider, tx);
    return rider;
  });
}
