import type { AppliedRequest } from "../generated/client.js";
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

/**
 * Runs `work` unless the request has been applied. The zone must be locked. If `work` returns an error, the request is
 * not recorded as applied, so its repeat gets that error too.
 */
export async function applyOnce<Result>(
  { db, now }: Transaction,
  zoneId: string,
  request: RequestKey,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const { argumentsHash, ...key } = request;
  const first = await db.appliedRequest.findFirst({ where: { zoneId, ...key } });
  if (first && (first.argumentsHash ?? argumentsHash) !== argumentsHash) {
    throw new ApiError("CONFLICT", "This request id has been used with other arguments.", "requestId");
  }
  if (first) throw new AlreadyApplied(first.resultIds);

  const result = await work();
  if (result instanceof ApiError) return result;
  const resultIds = ([result].flat() as { id: string }[]).map(({ id }) => id);
  await db.appliedRequest.createMany({ data: { zoneId, ...request, resultIds, createdAt: now } });
  return result;
}

export function purgeAppliedRequests({ db, clock }: Platform): Promise<unknown> {
  return db.appliedRequest.deleteMany({
    where: { createdAt: { lt: addMinutes(clock.now(), -KEPT_DAYS * 1440) } },
  });
}
