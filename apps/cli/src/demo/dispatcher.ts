import type { Session } from "./api.js";
import { CANCEL_ORDER, DISMISS_ORDER, ORDERS_IN, type OrderView } from "./operations.js";
import { MINUTE } from "./time.js";

const UNFINISHED = ["OPEN", "PLANNED", "COMMITTED", "PICKED_UP"];
const PAGE_SIZE = 100;
const LATEST_FAILURES = 5;
/** How long a problem is left for a visitor to deal with. */
const GRACE = 30 * MINUTE;
/** An order with a rider is given this long past its refusal time. */
const ASSIGNED_GRACE = 240 * MINUTE;

/** Acts as the dispatcher only where an order would otherwise stay on the board for ever. */
export class SimulatedDispatcher {
  private readonly dismissed = new Set<string>();

  constructor(
    private readonly zoneId: string,
    private readonly session: Session,
  ) {}

  /** Booked orders do not count, since a visitor may book one for next week. */
  async hasUnfinishedOrders(): Promise<boolean> {
    return (await this.ordersIn(UNFINISHED, PAGE_SIZE)).some(({ booked }) => !booked);
  }

  async cancelStuckOrders(now: number): Promise<void> {
    for (const { id: orderId, state, refuseAt } of await this.ordersIn(UNFINISHED, PAGE_SIZE)) {
      if (now < Date.parse(refuseAt) + (state === "OPEN" ? GRACE : ASSIGNED_GRACE)) continue;
      await this.session.send(CANCEL_ORDER, { orderId, reason: "No rider could deliver it." });
    }
  }

  async dismissOldFailures(now: number): Promise<void> {
    for (const { id: orderId, closedAt } of await this.ordersIn(["FAILED"], LATEST_FAILURES)) {
      if (this.dismissed.has(orderId) || !closedAt || now < Date.parse(closedAt) + GRACE) continue;
      this.dismissed.add(orderId);
      await this.session.send(DISMISS_ORDER, { orderId });
    }
  }

  private async ordersIn(states: string[], first: number): Promise<OrderView[]> {
    return (await this.session.send(ORDERS_IN, { zoneId: this.zoneId, states, first })).nodes;
  }
}
