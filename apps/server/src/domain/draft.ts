import type { Stop } from "#model";
import type { EventType, StageTrigger } from "../generated/client.js";
import { requireFound } from "../platform/require-found.js";
import type { Actor } from "./accounts/actor.js";
import {
  copyRows,
  type MerchantRow,
  type NewEvent,
  type OrderRow,
  type RiderRow,
  type ZoneRows,
} from "./rows.js";

export type Author = Pick<NewEvent, "actorRole" | "actorId" | "actorName">;

export const AUTOMATIC: Author = { actorRole: "SYSTEM", actorId: null, actorName: "Automatic dispatch" };

export function authorOf({ role, id, name }: Actor): Author {
  return { actorRole: role, actorId: id, actorName: name };
}

export interface EventOptions {
  order?: OrderRow;
  riderId?: string | null;
  merchantId?: string;
  at?: Date;
  detail?: string | null;
  /** By default, whoever is making the change. */
  author?: Author;
}

/**
 * A working copy of part of a zone. Rules assign to its rows' columns and do no I/O. Whatever differs at the end
 * is stored, or, for a preview, thrown away.
 */
export class Draft implements ZoneRows {
  readonly zone;
  readonly merchants;
  readonly riders;
  readonly positions;
  readonly orders;
  readonly events: NewEvent[] = [];
  /** Riders whose routes must be timed again, each with the stops that they are to have. */
  readonly pendingStops = new Map<string, Stop[]>();

  constructor(
    rows: ZoneRows,
    readonly now: Date,
    readonly author: Author,
  ) {
    const copy = copyRows(rows);
    this.zone = copy.zone;
    this.merchants = copy.merchants;
    this.riders = copy.riders;
    this.positions = copy.positions;
    this.orders = copy.orders;
  }

  order(id: string, field?: string): OrderRow {
    return requireFound(this.orders.get(id), "order", id, field);
  }

  rider(id: string, field?: string): RiderRow {
    return requireFound(this.riders.get(id), "rider", id, field);
  }

  merchant(id: string, field?: string): MerchantRow {
    return requireFound(this.merchants.get(id), "merchant", id, field);
  }

  /** The rider's orders that have not reached a final state. */
  ordersOf(rider: RiderRow): OrderRow[] {
    return [...this.orders.values()].filter((order) => order.riderId === rider.id && !order.closedAt);
  }

  stopsOf(rider: RiderRow): Stop[] {
    return this.pendingStops.get(rider.id) ?? rider.route;
  }

  /** Has the rider directed again before the change is stored, with other stops if they are given. */
  redirect(rider: RiderRow, stops = this.stopsOf(rider)): void {
    this.pendingStops.set(rider.id, stops);
  }

  record(type: EventType, { order, riderId, merchantId, at, detail, author }: EventOptions = {}): void {
    this.events.push({
      zoneId: this.zone.id,
      type,
      at: at ?? this.now,
      orderId: order?.id ?? null,
      riderId: riderId ?? order?.riderId ?? null,
      merchantId: merchantId ?? order?.merchantId ?? null,
      detail: detail ?? null,
      ...(author ?? this.author),
    });
  }

  /** Asks for a stage soon. A paused or purely periodic zone heeds only a person's request. */
  requestStage(trigger: StageTrigger): void {
    const { zone, now } = this;
    if (trigger === "MANUAL") Object.assign(zone, { stageRequest: trigger, stageRequestAt: now });
    if (zone.stageRequest || zone.paused || !zone.settings.stageOnEvents) return;
    const stepMs = Math.max(1, Math.round(zone.settings.debounceSeconds * 1000));
    zone.stageRequest = trigger;
    zone.stageRequestAt = new Date(Math.ceil(now.getTime() / stepMs) * stepMs);
  }
}
