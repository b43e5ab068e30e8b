import type { ShopConnection } from "../../generated/client.js";
import { leaseEnd, whileRenewing } from "../../platform/lease.js";
import type { Services } from "../context.js";

/**
 * Runs `work` unless another worker has the connection's lease. A lease is known by its end, so a worker that stalls
 * until another has taken over neither renews nor clears the other's.
 */
export async function withShopLease(
  { db, log }: Services,
  id: string,
  work: (connection: ShopConnection, isHeld: () => boolean) => Promise<void>,
): Promise<void> {
  let end = leaseEnd();
  const [connection] = await db.shopConnection.updateManyAndReturn({
    where: { id, OR: [{ leaseExpiresAt: null }, { leaseExpiresAt: { lt: new Date() } }] },
    data: { leaseExpiresAt: end },
  });
  if (!connection) return;

  async function moveEnd(leaseExpiresAt: Date | null): Promise<void> {
    const where = { id, leaseExpiresAt: end };
    const { count } = await db.shopConnection.updateMany({ where, data: { leaseExpiresAt } });
    if (count > 0 && leaseExpiresAt) end = leaseExpiresAt;
  }
  const renew = () =>
    moveEnd(leaseEnd()).catch((error) =>
      log.debug({ err: error, connectionId: id }, "could not renew a shop's lease"),
    );
  try {
    await whileRenewing(renew, () => work(connection, () => end > new Date()));
  } finally {
    await moveEnd(null);
  }
}
