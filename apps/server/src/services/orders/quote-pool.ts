import { createRequire } from "node:module";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { DeliveryQuote, QuoteRequest } from "#dispatch";
import type { ZoneRows } from "../../domain/rows.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { newId } from "../../platform/id.js";
import type { QuoteTask } from "./quote-thread.js";

/** A zone with so many orders is quoted for from a state that may be this old, since one order changes little. */
const LARGE_ZONE_ORDERS = 200;
const MAX_AGE_MS = 2_000;
const TIMEOUT_MS = 10_000;

/** Works quotes out in a thread of their own, so that they hold up neither requests nor stages. */
export class QuotePool {
  private readonly limit = pLimit(1);
  private readonly versions = new Map<string, { version: string; now: Date; sentAtMs: number }>();
  private readonly thread = new Piscina<QuoteTask, DeliveryQuote | undefined>({
    filename: createRequire(import.meta.url).resolve(
      "#built/apps/server/src/services/orders/quote-thread.js",
    ),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60 * 60_000,
  });

  quote(rows: ZoneRows, now: Date, request: QuoteRequest): Promise<DeliveryQuote> {
    const zoneId = rows.zone.id;
    const run = (task: Pick<QuoteTask, "version" | "state">) =>
      this.thread.run({ ...task, zoneId, request }, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    return this.limit(async () => {
      const last = this.versions.get(zoneId);
      const isRecent =
        last && Math.max(performance.now() - last.sentAtMs, Math.abs(+now - +last.now)) < MAX_AGE_MS;
      // A merchant that the state lacks is one that was added since.
      const mayReuse =
        isRecent &&
        rows.orders.size >= LARGE_ZONE_ORDERS &&
        last.version.startsWith(`${rows.merchants.size} `);
      const quote = mayReuse ? await run({ version: last.version }) : undefined;
      if (quote) return quote;
      const version = `${rows.merchants.size} ${newId()}`;
      this.versions.set(zoneId, { version, now, sentAtMs: performance.now() });
      return (await run({ version, state: serializableState(rows, now) }))!;
    });
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}
