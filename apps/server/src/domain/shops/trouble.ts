import type { ShopConnection } from "../../generated/client.js";
import { addMinutes } from "../../platform/time.js";

export type ShopTrouble = "BAD_SIGNATURE" | "UNREACHABLE" | "QUIET";

/** One failed sync is no news. */
const FAILING_MINUTES = 5;
/** A silence is suspect once it has lasted this long, if the same hours usually bring this many orders. */
const SUSPECT_SILENCE = { minutes: 60, usualOrders: 5 };
const LONGEST_SILENCE_MINUTES = 1440;

/** The hours of a silence, a week earlier or, for a shop that was not connected then, a day earlier. */
export function comparableHours({ createdAt }: ShopConnection, lastHeardAt: Date, now: Date) {
  const minutes = createdAt <= addMinutes(lastHeardAt, -7 * 1440) ? 7 * 1440 : 1440;
  return { from: addMinutes(lastHeardAt, -minutes), to: addMinutes(now, -minutes) };
}

/** Why orders may be going missing. `usualOrders` came in the `comparableHours`. */
export function troubleOf(
  { badSignatureAt, consumerKey, failingSince }: ShopConnection,
  { lastHeardAt, usualOrders }: { lastHeardAt: Date; usualOrders: number },
  now: Date,
): ShopTrouble | null {
  if (badSignatureAt) return "BAD_SIGNATURE";
  // A shop that answers when asked is quiet only because it has no orders.
  if (consumerKey)
    return failingSince && failingSince <= addMinutes(now, -FAILING_MINUTES) ? "UNREACHABLE" : null;
  const minutes =
    usualOrders >= SUSPECT_SILENCE.usualOrders ? SUSPECT_SILENCE.minutes : LONGEST_SILENCE_MINUTES;
  return lastHeardAt <= addMinutes(now, -minutes) ? "QUIET" : null;
}
