import type { Stop } from "#model";
import type { Event, EventType, StageTrigger } from "../generated/client.js";
import { requireFound } from "../platform/errors.js";
import type { Writable } from "../platform/immutable.js";
import type { Actor } from "./accounts.js";
import type { EventValues } from "./events.js";
import type { Learned } from "./learning/learned.js";
import { learn, type Lesson } from "./learning/lessons.js";
import {
  changedColumns,
  type MerchantDraft,
  type NewEvent,
  type OrderDraft,
  type OrderRow,
  type RiderDraft,
  type RiderRow,
  type ZoneRow,
  type ZoneRows,
} from "./rows.js";

export type Author = Pick<NewEvent, "actorRole" | "actorId" | "actorName">;

export const AUTOMATIC: Author = { actorRole: "SYSTEM", actorId: null, actorName: "Automatic dispatch" };

/** Whoever has an order's tracking link. */
export const CUSTOMER: Author = { actorRole: "CUSTOMER", actorId: null, actorName: "Customer" };

export function authorOf({ role, id, name }: Actor): Author {
  return { actorRole: role, actorId: id, actorName: name };
}

export interface EventOptions<Type extends EventType> {
  order?: OrderRow;
  riderId?: string | null;
  merchantId?: string;
  at?: Date;
  values?: EventValues<Type>;
  /** By default, whoever is making the change. */
  author?: Author;
}

interface Command {
  /** The stored events of the orders that it names, oldest first. */
  history?: readonly Event[];
  /** A command with a request id that gets this far is known not to be a repeat. */
  hasRequestId?: boolean;
}

/** What is typed about an erased order could name its customer again. */
function withoutReason({ reason: _reason, ...rest }: object & { reason?: unknown }): object | null {
  return Object.keys(rest).length > 0 ? rest : null;
}

/**
 * A working copy of part of a zone. Rules assign to its rows' columns and do no I/O. Whatever differs at the end
 * is stored, or, for a preview, thrown away.
 */
export class Draft implements ZoneRows {
  readonly zone: Writable<ZoneRow>;
  readonly merchants: Map<string, MerchantDraft>;
  readonly riders: Map<string, RiderDraft>;
  readonly positions: ZoneRows["positions"];
  readonly orders: Map<string, OrderDraft>;
  readonly onlyMerchantId: string | undefined;
  learned: Learned;
  readonly events: NewEvent[] = [];
  readonly lessons: Lesson[] = [];
  /** Riders whose routes must be timed again, each with the stops that they are to have. */
  readonly pendingStops = new Map<string, readonly Stop[]>();

  constructor(
    /** The rows as they were read. */
    readonly before: ZoneRows,
    readonly now: Date,
    readonly author: Author,
    readonly command: Command = {},
  ) {
    this.zone = { ...before.zone };
    // A shared function would copy all three kinds of row by V8's slow path.
    this.merchants = new Map(Array.from(before.merchants, ([id, row]) => [id, { ...row }]));
    this.riders = new Map(Array.from(before.riders, ([id, row]) => [id, { ...row }]));
    this.positions = before.positions;
    this.onlyMerchantId = before.onlyMerchantId;
    this.learned = before.learned;
    this.orders = new Map(Array.from(before.orders, ([id, row]) => [id, { ...row }]));
  }

  order(id: string, field?: string): OrderDraft {
    return requireFound(this.orders.get(id), "order", id, field);
  }

  rider(id: string, field?: string): RiderDraft {
    return requireFound(this.riders.get(id), "rider", id, field);
  }

  merchant(id: string, field?: string): MerchantDraft {
    return requireFound(this.merchants.get(id), "merchant", id, field);
  }

  /** The rider's orders that have not reached a final state. */
  ordersOf(rider: RiderRow): OrderDraft[] {
    return [...this.orders.values()].filter((order) => order.riderId === rider.id && !order.closedAt);
  }

  /** What had happened to these of the orders that the command names, oldest first. */
  historyOf(...orders: OrderRow[]): Event[] {
    return (this.command.history ?? []).filter(({ orderId }) => orders.some(({ id }) => id === orderId));
  }

  stopsOf(rider: RiderRow): readonly Stop[] {
    return this.pendingStops.get(rider.id) ?? rider.route;
  }

  /** Marks the rider's route to be timed again before the change is stored, with these stops if they are given. */
  redirect(rider: RiderRow, stops = this.stopsOf(rider)): void {
    this.pendingStops.set(rider.id, stops);
  }

  record<Type extends EventType>(
    type: Type,
    { order, riderId, merchantId, at, values, author }: EventOptions<Type> = {},
  ): void {
    this.events.push({
      zoneId: this.zone.id,
      type,
      at: at ?? this.now,
      orderId: order?.id ?? null,
      riderId: riderId ?? order?.riderId ?? null,
      merchantId: merchantId ?? order?.merchantId ?? null,
      values: values ? (order?.erasedAt ? withoutReason(values) : values) : null,
      ...(author ?? this.author),
    });
  }

  /** The riders and orders that differ from how they were read. */
  changed(): { riders: string[]; orders: string[] } {
    const ids = <Row extends object>(before: Map<string, Row>, after: Map<string, Row>) =>
      [...before].filter(([id, row]) => changedColumns(row, after.get(id)!).length > 0).map(([id]) => id);
    return { riders: ids(this.before.riders, this.riders), orders: ids(this.before.orders, this.orders) };
  }

  /** The rest of this change knows the lesson at once, and everyone else once a job has folded it in. */
  teach(lesson: Lesson): void {
    this.lessons.push(lesson);
    this.learned = learn(this.learned, [lesson]);
  }

  /** Asks for a stage soon. A paused or purely periodic zone acts only on a person's request. */
  requestStage(trigger: StageTrigger): void {
    const { zone, now } = this;
    if (trigger === "MANUAL") Object.assign(zone, { stageRequest: trigger, stageRequestAt: now });
    if (zone.stageRequest || zone.paused || !zone.settings.stageOnEvents) return;
    const stepMs = Math.max(1, Math.round(zone.settings.debounceSeconds * 1000));
    zone.stageRequest = trigger;
    zone.stageRequestAt = new Date(Math.ceil(now.getTime() / stepMs) * stepMs);
  }
}
