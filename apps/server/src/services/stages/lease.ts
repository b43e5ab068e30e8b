import { LEASE_MS, type Claim } from "../../domain/stages/claim.js";
import type { Services } from "../context.js";

/** Renews the lease for as long as `work` runs. */
export async function withLease<Result>(
  { db, log }: Services,
  { zoneId, number }: Claim,
  work: () => Promise<Result>,
): Promise<Result> {
  const renew = () =>
    db.zone
      .updateMany({
        where: { id: zoneId, stageCount: number - 1, leaseExpiresAt: { not: null } },
        data: { leaseExpiresAt: new Date(Date.now() + LEASE_MS) },
      })
      .catch((error) => log.debug({ err: error, zoneId }, "could not renew a stage's lease"));
  const timer = setInterval(() => void renew(), LEASE_MS / 4);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
