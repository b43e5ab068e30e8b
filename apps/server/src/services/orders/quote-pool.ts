import { createRequire } from "node:module";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { DeliveryQuote, QuoteRequest } from "#dispatch";
import { ridesOf, type GeoPoint, type Ride, type Travel } from "#model";
import type { ZoneRows } from "../../domain/rows.js";
import type { SerializableState } from "../../domain/zones/serializable-state.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { newId } from "../../platform/id.js";
import { pointOf } from "../../platform/point.js";
import { ROAD_WAIT_MS, type Roads } from "../roads/roads.js";
import type { QuoteTask } from "./quote-thread.js";

/** A zone with so many orders is quoted for from a state that may be this old, since one order changes little. */
const LARGE_ZONE_ORDERS = 200;
const MAX_AGE_MS = 2_000;
const TIMEOUT_MS = 10_000;

interface SentState {
  version: string;
  now: Date;
  sentAtMs: number;
  merchantCount: number;
  travel: Travel;
}

/** Works quotes out in a thread of their own, so that they hold up neither requests nor stages. */
export class QuotePool {
  private readonly limit = pLimit(1);
  private readonly sent = new Map<string, SentState>();
  private readonly thread = new Piscina<QuoteTask, DeliveryQuote | undefined>({
    filename: createRequire(import.meta.url).resolve(
      "#built/apps/server/src/services/orders/quote-thread.js",
    ),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60 * 60_000,
  });

  constructor(private readonly roads: Roads) {}

  /** `direct` is the ride from the merchant to the door by road, which a state that is used again could only estimate. */
  quote(
    rows: ZoneRows,
    now: Date,
    request: QuoteRequest & { to: GeoPoint },
    direct: Ride | undefined,
  ): Promise<DeliveryQuote> {
    const zoneId = rows.zone.id;
    const isLarge = rows.orders.size >= LARGE_ZONE_ORDERS;
    const run = async ({ version, travel }: SentState, state?: SerializableState) => {
      const quote = await this.thread.run(
        { zoneId, version, state, request },
        { signal: AbortSignal.timeout(TIMEOUT_MS) },
      );
      if (!quote?.servable || !direct || state) return quote;
      const estimate = ridesOf(travel)(pointOf(rows.merchants.get(request.merchant)!), request.to);
      return {
        ...quote,
        km: direct.meters / 1000,
        eta: Math.max(request.deliverFrom ?? 0, quote.eta + direct.minutes - estimate.minutes),
      };
    };
    return this.limit(async () => {
      const last = this.sent.get(zoneId);
      const isRecent =
        last?.merchantCount === rows.merchants.size &&
        Math.max(performance.now() - last.sentAtMs, Math.abs(+now - +last.now)) < MAX_AGE_MS;
      const quote = isLarge && isRecent ? await run(last) : undefined;
      if (quote) return quote;
      const extra = { merchantId: request.merchant, to: request.to };
      const { travel } = await this.roads.travel(rows, now, {
        extra,
        waitMs: isLarge ? 0 : ROAD_WAIT_MS.person,
      });
      const fresh = {
        version: newId(),
        now,
        sentAtMs: performance.now(),
        merchantCount: rows.merchants.size,
        travel,
      };
      this.sent.set(zoneId, fresh);
      return (await run(fresh, serializableState(rows, now, travel)))!;
    });
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}
