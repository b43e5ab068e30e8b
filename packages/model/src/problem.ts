import type { Point } from "./point.js";
import type { RoadNetwork } from "./roads.js";

/** One stage's planning problem. Times are minutes from any origin. It is plain JSON. */
export interface Problem {
  travel: Travel;
  service: Service;
  costs: Costs;
  merchants: Merchant[];
  riders: Rider[];
  orders: Order[];
  /** A visit to a merchant may begin only with an empty bag. */
  singleMerchant?: boolean;
}

export interface Travel {
  metersPerMinute: number;
  /** Road distance over straight-line distance. Default 1. */
  detourFactor?: number;
  /** Each leg is rounded up to a whole minute. */
  wholeMinutes?: boolean;
  /** Road travel. A leg with an end that is not in the table is a straight line. */
  table?: TravelTable;
  /** Road travel, in place of `table`. */
  roads?: RoadNetwork;
}

/** Indexed [from][to] by position in `points`. `null` means that there is no road. */
export interface TravelTable {
  points: Point[];
  /** At `Travel.metersPerMinute`; scaled in proportion for a rider with another speed. */
  minutes: (number | null)[][];
  meters: (number | null)[][];
}

/** Half of each is the walk in, and half the walk out. */
export interface Service {
  pickupMinutes: number;
  dropoffMinutes: number;
}

export interface Costs {
  perKm: number;
  /** For each minute that a rider waits for food, or for a delivery window to open. */
  perWaitMinute: number;
  /** The weight of the lateness penalty. */
  overtime: number;
  /** The lateness penalty after `refuseAt`, where it has otherwise risen to 1. */
  refusal: number;
  /** For each minute from placing an order to delivering it. */
  perDeliveryMinute: number;
}

export interface Merchant {
  id: string;
  at: Point;
}

export interface Rider {
  id: string;
  at: Point;
  /** When the rider can leave `at`. */
  freeAt: number;
  capacity: number;
  /** No pickup may come after this; drop-offs may. */
  shiftEnd?: number;
  /** Replaces `Travel.metersPerMinute`. */
  metersPerMinute?: number;
  /** Added to each ride that covers any distance: the time that the rider takes to set off. Default 0. */
  reactionMinutes?: number;
  /** Their profile in `Travel.roads`. */
  profile?: string;
  /** The merchant whose door the rider walks out of at `freeAt`. Pickups there at the head of the route join that visit. */
  visiting?: string;
  /** Takes only the orders that are carried by or pinned to this rider. */
  closed?: boolean;
  /** What the rider has or may do, such as "car". See `Order.needs`. */
  tags?: string[];
  /** The merchant that the rider goes back to. If the route has any stop, the ride back from its last one counts in km. */
  returnsTo?: string;
}

export interface Order {
  id: string;
  merchant: string;
  to: Point;
  placedAt: number;
  readyAt: number;
  /** The promised delivery time. */
  dueAt: number;
  /** When the customer is taken to give up. */
  refuseAt: number;
  /** Added to its lateness penalty for each minute after `dueAt`, with no end. Default 0. */
  urgency?: number;
  /** Room taken in a bag. Default 1. */
  size?: number;
  /** The rider whose bag it is in. It then has no pickup stop. */
  carriedBy?: string;
  /** The only rider who may take it. */
  pinnedTo?: string;
  /** Riders who may not take it, unless it is pinned to them. */
  declinedBy?: string[];
  /** No delivery before this: a rider who comes sooner waits. Delivery minutes then count from it, not from `placedAt`. */
  deliverFrom?: number;
  /** The most minutes from pickup to delivery. It is not part of the cost. See `TimedStop.overBagMinutes`. */
  maxBagMinutes?: number;
  /** For a carried order: when it was picked up, which is when its time in the bag began. */
  pickedUpAt?: number;
  /** Tags that its rider must all have, even if it is pinned. They do not apply once it is carried. */
  needs?: string[];
}

/** Sums of fractional sizes may be off by this much. */
export const LOAD_TOLERANCE = 1e-9;

export function sizeOf(order: Pick<Order, "size">): number {
  return order.size ?? 1;
}

/** The tags that the order needs and the rider lacks. */
export function missingTags(rider: Pick<Rider, "tags">, order: Pick<Order, "needs">): string[] {
  return order.needs?.filter((tag) => !rider.tags?.includes(tag)) ?? [];
}

/** Whether the order may be in this rider's route at all, times and load aside. */
export function mayServe(rider: Rider, order: Order): boolean {
  if (order.needs && order.carriedBy === undefined && missingTags(rider, order).length > 0) return false;
  const owner = order.carriedBy ?? order.pinnedTo;
  if (owner !== undefined) return owner === rider.id;
  return !rider.closed && !order.declinedBy?.includes(rider.id);
}
