/** The codes found on an error and on those that it wraps: Prisma's, Postgres's and the operating system's. */
export function failureCodes(error: unknown): string[] {
  if (typeof error !== "object" || error === null) return [];
  const { code, originalCode, kind, cause, meta } = error as Record<string, unknown>;
  const adapterError = (meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError;
  const own = [code, originalCode, kind].filter((value) => typeof value === "string");
  return [...own, ...failureCodes(cause), ...failureCodes(adapterError)];
}

/** A deadlock or a serialization failure: Postgres undid the transaction, and a second try is likely to work. */
export function isWriteConflict(error: unknown): boolean {
  return failureCodes(error).some((code) => ["40001", "40P01", "P2034"].includes(code));
}

export function isUniqueViolation(error: unknown): boolean {
  return failureCodes(error).some((code) => ["23505", "P2002"].includes(code));
}

/** Postgres's disk or this process's has no room left. Postgres has no code for a quota. */
export function isDiskFull(error: unknown): boolean {
  return (
    failureCodes(error).some((code) => ["53100", "SQLITE_FULL", "ENOSPC", "EDQUOT"].includes(code)) ||
    (error instanceof Error && /No space left on device|Dis[ck] quota exceeded/.test(error.message))
  );
}

const OUTAGE_CODE =
  /^(08...|57P0.|53300|P100[128]|P1017|P2024|P2028|P2037|ECONN\w+|EPIPE|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT)$/;
// How Prisma's adapter names the same, which is all that a raw query or a BEGIN reports.
const OUTAGE_KINDS = ["DatabaseNotReachable", "ConnectionClosed", "SocketTimeout", "TooManyConnections"];
// The pg driver gives its own connection errors no code.
const OUTAGE_MESSAGE =
  /^(Connection terminated|timeout exceeded when|Client has encountered a connection)|not currently accepting connections/;

/** Postgres is down, restarting or out of connections. */
export function isOutage(error: unknown): boolean {
  return (
    failureCodes(error).some((code) => OUTAGE_CODE.test(code) || OUTAGE_KINDS.includes(code)) ||
    (error instanceof Error && OUTAGE_MESSAGE.test(error.message))
  );
}
