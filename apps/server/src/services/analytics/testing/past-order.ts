import { ORDER_DEFAULTS } from "../../../domain/orders/new-order.js";
import type { Prisma } from "../../../generated/client.js";
import { newId } from "../../../platform/id.js";
import { addMinutes } from "../../../platform/time.js";
import type { TestServer } from "../../../testing/index.js";
import type { Shift } from "../../../testing/shift.js";

/**
 * Stores a delivered order with round figures. Times named in `minutes` are that long after `placedAt`.
 * By default it is quoted for 8, forecast for 9 and ready at 10, then planned for 20, delivered at 25 and due at 30.
 */
export async function storePastOrder(
  { db }: TestServer,
  { zoneId, merchants, riders }: Shift,
  placedAt: string,
  {
    minutes = {},
    ...columns
  }: Partial<Prisma.OrderCreateManyInput> & { minutes?: Record<string, number | null> } = {},
) {
  const offsets = {
    placedAt: 0,
    firstQuoteAt: 8,
    forecastLowAt: 6,
    forecastAt: 9,
    forecastHighAt: 12,
    readyAt: 10,
    pickedUpAt: 11,
    plannedDeliveryAt: 20,
    deliveredAt: 25,
    closedAt: 25,
    dueAt: 30,
    refuseAt: 60,
    ...minutes,
  };
  const times = Object.entries(offsets).map(([name, after]) => [
    name,
    after === null ? null : addMinutes(new Date(placedAt), after),
  ]);
  const zone = await db.zone.update({
    where: { id: zoneId },
    data: { revision: { increment: 1 }, orderCount: { increment: 1 } },
  });
  return db.order.create({
    data: {
      ...ORDER_DEFAULTS,
      ...Object.fromEntries(times),
      ...{ id: newId(), trackingToken: newId(), zoneId, number: zone.orderCount, revision: zone.revision },
      ...{ merchantId: merchants[0]!.id, riderId: riders[0]!.id, lat: 4.651234, lon: -74.061234, size: 1 },
      ...{
        state: "DELIVERED",
        live: false,
        kitchenState: "READY",
        kitchenUndo: undefined,
        kitchenLoad: 0,
        quoteRevised: false,
      },
      ...{
        vehicle: "motorcycle",
        meters: 2000,
        riderWaitMinutes: 1,
        plannedMeters: 1500,
        plannedWaitMinutes: 0,
      },
      ...{ distanceCost: 1, waitingCost: 2, overtimeCost: 0, deliveryCost: 25 },
      ...columns,
    },
  });
}
