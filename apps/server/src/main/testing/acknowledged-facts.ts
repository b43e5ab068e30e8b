import { expect } from "vitest";

/** The commands that add an event each time that they are acknowledged. */
const COUNTED = { delayOrder: "ORDER_READY_TIME_CHANGED" };
/** How far a stored time may be from its tap's. A device's clock is not corrected by less. */
const SAME_TIME_MS = 10_000;
const EVENTS = {
  reportPreparing: "ORDER_PREPARING",
  reportDelivered: "ORDER_DELIVERED",
  undoRiderReport: "ORDER_REPORT_UNDONE",
  reportFailed: "ORDER_FAILED",
  declineOrder: "ORDER_DECLINED",
  retryOrder: "ORDER_RETRIED",
  dismissOrder: "ORDER_DISMISSED",
};

/** The model: what the server has said yes to, and so must hold from then on. */
export class AcknowledgedFacts {
  private readonly acknowledged = [];

  add(command, resultId) {
    this.acknowledged.push({ command, resultId });
  }

  /** The commands that carry something by which a repeat can be known. */
  get repeatable() {
    return this.acknowledged.filter(({ command }) => command.field !== "reportPosition");
  }

  /** A pickup or a delivery is stored with the time of a tap, whichever positions came first. */
  private expectTappedTimes(id, reports) {
    const taps = this.acknowledged
      .map(({ command }) => command)
      .filter(({ at, values }) => at && [values.orderId, ...(values.orderIds ?? [])].includes(id));
    for (const { type, at, riderId } of reports) {
      const gaps = taps
        .filter(({ values }) => values.riderId === riderId)
        .map((tap) => Math.abs(tap.at - at));
      expect(Math.min(...gaps), `the time of ${type} of ${id}`).toBeLessThanOrEqual(SAME_TIME_MS);
    }
  }

  expectIn(orders, events) {
    const ordersById = new Map(orders.map((order) => [order.id, order]));
    const eventsOf = (orderId, ...types) =>
      events.filter((event) => event.orderId === orderId && types.includes(event.type));
    const placed = new Set();

    for (const { command, resultId } of this.acknowledged) {
      const { field, values } = command;
      const order = ordersById.get(values.orderId);
      const about = `${field} by ${command.device.name} (${command.requestId})`;
      if (field === "placeOrder") {
        const { to, ...details } = values.input;
        const moves = this.acknowledged.filter(
          (other) => other.resultId === resultId && other.command.field === "updateOrder",
        );
        const door = moves.findLast((other) => other.command.values.input.to)?.command.values.input.to ?? to;
        const { customerName: _name, customerPhone: _phone, tip: _tip, items: _items, ...lasting } = details;
        const stored = ordersById.get(resultId);
        expect(stored, about).toMatchObject(
          stored.erasedAt ? lasting : { ...door, ...details, tip: stored.tip },
        );
        placed.add(resultId);
      }
      if (field === "cancelOrder") expect(order.state, about).toBe("CANCELLED");
      if (field in EVENTS) expect(eventsOf(order.id, EVENTS[field]), about).not.toEqual([]);
      if (field in COUNTED) {
        const times = this.acknowledged.filter(
          (other) => other.command.field === field && other.resultId === resultId,
        );
        expect(eventsOf(order.id, COUNTED[field]), about).toHaveLength(times.length);
      }
      if (field === "reportReady")
        expect(eventsOf(order.id, "ORDER_READY", "ORDER_PICKED_UP"), about).not.toEqual([]);
      for (const orderId of field === "reportPickedUp" ? values.orderIds : []) {
        const recorded = eventsOf(orderId, "ORDER_PICKED_UP", "ORDER_REPORT_REJECTED", "ORDER_HANDED_OVER");
        expect(
          recorded.map(({ riderId }) => riderId),
          about,
        ).toContain(values.riderId);
      }
    }

    const fromTill = orders.filter(({ externalId }) => !externalId.startsWith("shopify"));
    expect(placed).toEqual(new Set(fromTill.map(({ id }) => id)));
    for (const { id, number, state, placedAt, pickedUpAt, deliveredAt } of orders) {
      // Only an undo follows a delivery, and nothing a cancellation.
      const endings = eventsOf(id, "ORDER_DELIVERED", "ORDER_CANCELLED", "ORDER_REPORT_UNDONE").map(
        ({ type }) => type,
      );
      expect(endings.join(), `order ${number}`).not.toMatch(
        /CANCELLED,|DELIVERED,ORDER_(DELIVERED|CANCELLED)/,
      );
      expect(state === "DELIVERED", `order ${number}`).toBe(endings.at(-1) === "ORDER_DELIVERED");
      this.expectTappedTimes(id, eventsOf(id, "ORDER_PICKED_UP", "ORDER_DELIVERED"));
      const times = [placedAt, pickedUpAt, deliveredAt].filter(Boolean).map(Number);
      expect(times, `order ${number}`).toEqual(times.toSorted((a, b) => a - b));
    }
  }
}
