import type { Draft } from "../../domain/draft.js";
import type { RiderDraft, RiderRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { requireFound } from "../../platform/require-found.js";
import { changeZone, type CommandContext } from "../zones/change-zone.js";
import { loadRiderOwner } from "./loaders.js";

/**
 * Changes a rider, in a draft that holds their live orders and any others that are named. If `work` returns an error,
 * what it did is stored, and then the error is thrown.
 */
export async function changeRider(
  context: CommandContext,
  riderId: string,
  orders: readonly string[],
  work: (draft: Draft, rider: RiderDraft, tx: Transaction) => unknown,
): Promise<RiderRow> {
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  const result = await changeZone(context, zoneId, { riders: [riderId], orders }, async (draft, tx) => {
    const rider = draft.rider(riderId);
    const outcome = await work(draft, rider, tx);
    return outcome instanceof ApiError ? outcome : rider;
  });
  if (result instanceof ApiError) throw result;
  return result;
}
