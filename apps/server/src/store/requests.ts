import type { AppliedRequest } from "../generated/client.js";
import type { Database } from "../platform/database/client.js";
import { insertRows } from "../platform/database/statements.js";
import type { Transaction } from "../platform/database/transaction.js";
import { ApiError } from "../platform/errors.js";
import type { Platform } from "../platform/platform.js";
import { addMinutes } from "../platform/time.js";

/** A device that was offline for longer than this may have its request applied again. */
const KEPT_DAYS = 30;

/** Identifies a command that its sender may send again. */
export type RequestKey = Pick<AppliedRequest, "command" | "subjectId" | "requestId" | "argumentsHash">;

/** Thrown in place of applying a request for the second time. */
export class AlreadyApplied extends Error {
  constructor(readonly resultIds: string[]) {
    super("The request has already been applied.");
  }
}

/** Throws if the request has been applied, in which case `first` is its record. */
export function requireNotApplied({ argumentsHash }: RequestKey, first: AppliedRequest | undefined): void {
  if (!first) return;
  if ((first.argumentsHash ?? argumentsHash) === argumentsHash) throw new AlreadyApplied(first.resultIds);
  throw new ApiError("CONFLICT", "This request id has been used with other arguments.", "requestId");
}

/** For a command that does work before it takes the zone's lock, under which this is checked again. */
export async function requireNewRequest(db: Database, zoneId: string, request: RequestKey): Promise<void> {
  const { command, subjectId, requestId } = request;
  const first = await db.appliedRequest.findFirst({ where: { zoneId, command, subjectId, requestId } });
  requireNotApplied(request, first ?? undefined);
}

/** The zone must be locked. A result that is an error is not recorded, so that the request's repeat gets that error too. */
export function recordApplied(tx: Transaction, zoneId: string, request: RequestKey, result: unknown): void {
  if (result instanceof ApiError) return;
  const resultIds = ([result].flat() as { id: string }[]).map(({ id }) => id);
  tx.defer(insertRows("AppliedRequest", [{ zoneId, ...request, resultIds, createdAt: tx.now }]));
}

export function purgeAppliedRequests({ db, clock }: Platform): Promise<unknown> {
  return db.appliedRequest.deleteMany({
    where: { createdAt: { lt: addMinutes(clock.now(), -KEPT_DAYS * 1440) } },
  });
}
