import { found } from "../common/found.js";
import type { Transaction } from "../database/transaction.js";
import { changeZone, type Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { RiderRow } from "../state/rows.js";
import { loadRiderOwner } from "./loaders.js";

/** Changes a rider, with their live orders and any others that are named at hand. */
export async function changeRider(
  changer: Changer,
  riderId: string,
  orders: readonly string[],
  work: (draft: Draft, rider: RiderRow, tx: Transaction) => void | Promise<void>,
): Promise<RiderRow> {
  const { zoneId } = found(await loadRiderOwner(changer, riderId), "rider", riderId);
  return changeZone(changer, zoneId, { riders: [riderId], orders }, async (draft, tx) => {
    const rider = draft.rider(riderId);
    await work(draft, rider, tx);
    return rider;
  });
}
