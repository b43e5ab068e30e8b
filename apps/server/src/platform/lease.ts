/** A worker that dies holds up what it had leased for at most this long. */
export const LEASE_MS = 4_000;

/** When a lease that is taken or renewed now ends, in real time. */
export const leaseEnd = (): Date => new Date(Date.now() + LEASE_MS);

/** Calls `renew`, which must not throw, often enough to keep a lease for as long as `work` runs. */
export async function whileRenewing<Result>(
  renew: () => Promise<unknown>,
  work: () => Promise<Result>,
): Promise<Result> {
  let renewal: Promise<unknown> | undefined;
  const timer = setInterval(
    () => void (renewal ??= renew().finally(() => (renewal = undefined))),
    LEASE_MS / 4,
  );
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await renewal;
  }
}
