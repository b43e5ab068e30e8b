import { createRequire } from "node:module";
import { Piscina } from "piscina";
import type { DeliveryQuote } from "#dispatch";
import { ridesOf, type GeoPoint, type Ride, type Travel } from "#model";
import { countOnDuty } from "../../domain/riders/location.js";
import type { ZoneRows } from "../../domain/rows.js";
import type { SerializableState } from "../../domain/zones/serializable-state.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { newId } from "../../platform/id.js";
import { KeyedQueue } from "../../platform/keyed-queue.js";
import { pointOf } from "../../platform/point.js";
import { ROAD_WAIT_MS, type Roads } from "../roads/roads.js";
import type { QuoteTask } from "./quote-thread.js";

/** A zone with so many orders is quoted for from a state that may be this old, with the orders placed here since. */
const LARGE_ZONE_ORDERS = 200;
const MAX_AGE_MS = { asking: 2_000, placing: 15_000 };
const TIMEOUT_MS = 10_000;

interface SentState {
  version: string;
  now: Date;
  sentAtMs: number;
  /** How many merchants and riders on duty it has. */
  counts: string;
  travel: Travel;
  /** The orders that were last quoted for placing have been placed, and the thread is yet to hear of it. */
  wasPlaced: boolean;
}

/** `direct` is the ride from the merchant to the door by road, which a state that is used again could only estimate. */
export interface WantedQuote {
  request: QuoteTask["requests"][number] & { to: GeoPoint };
  direct?: Ride;
}

/** Works quotes out in a thread of their own, so that they hold up neither requests nor stages. */
export class QuotePool {
  /** By zone. Orders are placed in turn, so that each is quoted with those before it. */
  readonly placing = new KeyedQueue();
  private readonly quoting = new KeyedQueue();
  private readonly sent = new Map<string, SentState>();
  private readonly thread = new Piscina<QuoteTask, DeliveryQuote[] | undefined>({
    filename: createRequire(import.meta.url).resolve(
      "#built/apps/server/src/services/orders/quote-thread.js",
    ),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60 * 60_000,
  });

  constructor(private readonly roads: Roads) {}

  /** Each is quoted as if those before it had been placed. An order that is being placed waits for no road to be measured. */
  quote(rows: ZoneRows, now: Date, wanted: WantedQuote[], isPlacing: boolean): Promise<DeliveryQuote[]> {
    const zoneId = rows.zone.id;
    const isLarge = rows.orders.size >= LARGE_ZONE_ORDERS;
    const counts = `${rows.merchants.size} ${countOnDuty(rows, now)}`;
    const requests = wanted.map(({ request }) => request);
    const run = async (sent: SentState, state?: SerializableState) => {
      const { version, travel, wasPlaced } = sent;
      sent.wasPlaced = false;
      const quotes = await this.thread.run(
        { zoneId, version, state, requests, isPlacing, wasPlaced },
        { signal: AbortSignal.timeout(TIMEOUT_MS) },
      );
      return quotes?.map((quote, index) => withDirectRide(quote, wanted[index]!, rows, travel));
    };
    return this.quoting.run(zoneId, async () => {
      const last = this.sent.get(zoneId);
      const isRecent =
        last?.counts === counts &&
        Math.max(performance.now() - last.sentAtMs, Math.abs(+now - +last.now)) <
          MAX_AGE_MS[isPlacing ? "placing" : "asking"];
      const quotes = isLarge && isRecent ? await run(last) : undefined;
      if (quotes) return quotes;
      const { travel } = await this.roads.travel(rows, now, {
        extra: { merchantId: requests[0]!.merchant, to: requests[0]!.to },
        waitMs: isLarge || isPlacing ? 0 : ROAD_WAIT_MS.person,
      });
      const fresh = {
        version: newId(),
        now,
        sentAtMs: performance.now(),
        counts,
        travel,
        wasPlaced: false,
      };
      this.sent.set(zoneId, fresh);
      return (await run(fresh, serializableState(rows, now, travel)))!;
    });
  }

  /** Says that the orders which were last quoted for placing are now in the zone. */
  placed(zoneId: string): void {
    const sent = this.sent.get(zoneId);
    if (sent) sent.wasPlaced = true;
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}

function withDirectRide(
  quote: DeliveryQuote,
  { request, direct }: WantedQuote,
  { merchants }: ZoneRows,
  travel: Travel,
): DeliveryQuote {
  if (!quote.servable || !direct) return quote;
  const estimate = ridesOf(travel)(pointOf(merchants.get(request.merchant)!), request.to);
  const minutes = Math.max((request.deliverFrom ?? 0) - quote.eta, direct.minutes - estimate.minutes);
  return laterBy({ ...quote, km: direct.meters / 1000 }, minutes);
}

export function laterBy(quote: DeliveryQuote, minutes: number): DeliveryQuote {
  if (!quote.servable) return quote;
  return {
    ...quote,
    eta: quote.eta + minutes,
    etaLow: quote.etaLow + minutes,
    etaHigh: quote.etaHigh + minutes,
  };
}
