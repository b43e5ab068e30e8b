import { expect } from "vitest";

const FINAL_STATES = { cancelOrder: "CANCELLED", reportDelivered: "DELIVERED" };
/** The commands that add an event each time that they are acknowledged. */
const COUNTED = { delayOrder: "ORDER_READY_TIME_CHANGED" };
const EVENTS = {
  reportPreparing: "ORDER_PREPARING",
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
        expect(ordersById.get(resultId), about).toMatchObject({ ...door, ...details });
        placed.add(resultId);
      }
      if (field in FINAL_STATES) expect(order.state, about).toBe(FINAL_STATES[field]);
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

    expect(placed).toEqual(new Set(ordersById.keys()));
    for (const { id, number, placedAt, pickedUpAt, deliveredAt } of orders) {
      expect(eventsOf(id, "ORDER_DELIVERED", "ORDER_CANCELLED").length, `order ${number}`).toBeLessThan(2);
      const times = [placedAt, pickedUpAt, deliveredAt].filter(Boolean).map(Number);
      expect(times, `order ${number}`).toEqual(times.toSorted((a, b) => a - b));
    }
  }
}
