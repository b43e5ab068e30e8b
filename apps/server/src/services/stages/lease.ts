import type { Claim } from "../../domain/stages/claim.js";
import { leaseEnd, whileRenewing } from "../../platform/lease.js";
import type { Services } from "../context.js";

/** Renews the lease for as long as `work` runs. */
export function withLease<Result>(
  { db, log }: Services,
  { zoneId, number }: Claim,
  work: () => Promise<Result>,
): Promise<Result> {
  const renew = () =>
    db.zone
      .updateMany({
        where: { id: zoneId, stageCount: number - 1, leaseExpiresAt: { not: null } },
        data: { leaseExpiresAt: leaseEnd() },
      })
      .catch((error) => log.debug({ err: error, zoneId }, "could not renew a stage's lease"));
  return whileRenewing(renew, work);
}
