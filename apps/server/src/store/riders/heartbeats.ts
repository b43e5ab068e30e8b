import type { RiderRow } from "../../domain/rows.js";
import { transact } from "../../platform/database/transaction.js";
import type { Store } from "../store.js";
import { positionsTopic } from "../topics.js";

/** Keeps the latest heartbeat. A rider with no position has no row, and needs none, since they cannot go stale. */
export function storeHeartbeat(store: Store, { id, zoneId }: RiderRow, at: Date): Promise<void> {
  return transact(store, async (tx) => {
    const { count } = await tx.db.riderPosition.updateMany({
      where: { riderId: id, OR: [{ heartbeatAt: null }, { heartbeatAt: { lt: at } }] },
      data: { heartbeatAt: at },
    });
    if (count > 0) tx.publish(positionsTopic(zoneId));
  });
}
