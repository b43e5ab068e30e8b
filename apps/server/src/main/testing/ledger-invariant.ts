import { expect } from "vitest";

const sum = (entries) => entries.reduce((total, { amount }) => total + amount, 0);

/** Each order's entries add up to what its events and columns say. It shares no code with the ledger. */
export function expectLedgerFollows(orders, events, entries) {
  for (const order of orders) {
    const history = events.filter(({ orderId }) => orderId === order.id);
    const own = entries.filter(({ orderId }) => orderId === order.id);
    const about = `order ${order.number}: ${history.map(({ type }) => type.slice(6)).join(" ")}`;
    const byRider = (kind) => {
      const totals = {};
      for (const { riderId, amount } of own.filter((entry) => entry.kind === kind))
        totals[riderId] = (totals[riderId] ?? 0) + amount;
      return Object.fromEntries(Object.entries(totals).filter(([, amount]) => amount !== 0));
    };
    const atDoor = (amount) => (order.state === "DELIVERED" && amount ? { [order.riderId]: amount } : {});
    expect(byRider("CASH_COLLECTED"), `the cash of ${about}`).toEqual(atDoor(order.cashCollected));
    expect(byRider("TIP"), `the tip of ${about}`).toEqual(atDoor(order.tip));

    const tried = history.filter(({ type }) => type === "ORDER_FAILED").map(({ riderId }) => riderId);
    if (order.closedAt && order.pickedUpAt) tried.push(order.riderId);
    const { perDelivery, perKm, perWaitMinute } = order.payRule;
    const total = (kind) => sum(own.filter((entry) => entry.kind === kind));
    expect(total("FEE"), `the fee of ${about}`).toBe(tried.length > 0 ? order.fee : 0);
    expect(byRider("DELIVERY_PAY"), `the pay of ${about}`).toEqual(
      Object.fromEntries(tried.map((riderId) => [riderId, perDelivery])),
    );
    for (const [kind, earned] of [
      ["DISTANCE_PAY", (perKm * order.meters) / 1000],
      ["WAITING_PAY", perWaitMinute * order.riderWaitMinutes],
    ]) {
      for (const [riderId, amount] of Object.entries(byRider(kind))) {
        expect(amount, `${kind} of ${about}`).toBeGreaterThan(0);
        expect(
          history.map((event) => event.riderId),
          `${kind} of ${about}`,
        ).toContain(riderId);
      }
      if (order.closedAt) expect(Math.abs(total(kind) - earned), `${kind} of ${about}`).toBeLessThan(0.501);
    }
  }
  const handIns = entries.filter(({ kind }) => kind === "CASH_HANDED_IN");
  for (const { riderId } of handIns)
    expect(
      sum(handIns.filter((entry) => entry.riderId === riderId)),
      "cash handed in",
    ).toBeGreaterThanOrEqual(0);
}
