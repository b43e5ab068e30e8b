import type { CsvColumns } from "#importer";
import { PERSONAL_FIELD_NAMES, PERSONAL_FIELDS } from "../../domain/orders/personal-data.js";
import type { Merchant, Order } from "../../generated/client.js";
import { localTimeWriter, spanOf, type DateRange, type ZoneCalendar } from "../../platform/calendar.js";
import type { PageRequest } from "../../platform/database/page.js";
import { latest, MINUTE_MS } from "../../platform/time.js";
import type { Services } from "../context.js";
import { csvPart, rounded } from "./csv-part.js";

type Row = Order & {
  merchant: Pick<Merchant, "externalId" | "name" | "lat" | "lon">;
  rider: { name: string } | null;
};

/** The importer reads these headers, so an export can be replayed. */
function orderColumns(timeZone: string) {
  const localTime = localTimeWriter(timeZone);
  return {
    order_id: (order) => order.externalId ?? order.id,
    merchant_id: (order) => order.merchant.externalId ?? order.merchantId,
    merchant: (order) => order.merchant.name,
    pickup_lat: (order) => order.merchant.lat,
    pickup_lon: (order) => order.merchant.lon,
    dropoff_lat: (order) => order.lat,
    dropoff_lon: (order) => order.lon,
    placed_at: (order) => localTime(order.placedAt),
    ready_at: (order) => localTime(order.readyAt),
    due_at: (order) => localTime(order.dueAt),
    size: (order) => order.size,
    // An order with a window may be cooked days after it is placed, so its quote is no prep time.
    prep_minutes: ({ firstQuoteAt, placedAt, deliverFrom }) =>
      deliverFrom ? null : rounded(firstQuoteAt && (firstQuoteAt.getTime() - placedAt.getTime()) / MINUTE_MS),
    status: (order) => order.state.toLowerCase(),
    picked_up_at: (order) => localTime(order.pickedUpAt),
    delivered_at: (order) => localTime(order.deliveredAt),
    planned_delivery_at: (order) => localTime(order.plannedDeliveryAt),
    tiffin_number: (order) => order.number,
    rider: (order) => order.rider?.name,
    km: (order) => rounded(order.meters / 1000),
    rider_wait_minutes: (order) => rounded(order.riderWaitMinutes),
    deliver_from: (order) => localTime(order.deliverFrom),
    max_bag_minutes: (order) => order.maxBagMinutes,
    needs: (order) => order.needs.join(", "),
  } satisfies CsvColumns<Row>;
}

const CUSTOMER_COLUMNS: CsvColumns<Row> = Object.fromEntries(
  PERSONAL_FIELD_NAMES.map((field) => [PERSONAL_FIELDS[field], (order: Row) => order[field]]),
);

const MONEY_COLUMNS: CsvColumns<Row> = {
  fee_minor_units: (order) => order.fee,
  tip_minor_units: (order) => order.tip,
  cash_collected_minor_units: (order) => order.cashCollected,
};

export function ordersCsv(
  services: Pick<Services, "db" | "config">,
  zone: ZoneCalendar,
  args: DateRange & PageRequest,
  withCustomers: boolean,
) {
  const { db } = services;
  const { start, end } = spanOf(args, zone.timeZone);
  const { deliver_from, max_bag_minutes, needs, ...first } = orderColumns(zone.timeZone);
  // Columns are only ever added at the end, since a reader may go by position.
  const columns = {
    ...first,
    ...(withCustomers && CUSTOMER_COLUMNS),
    deliver_from,
    max_bag_minutes,
    needs,
    ...MONEY_COLUMNS,
    in_reports: (order: Row) => (order.imported ? "no: imported after it ended" : "yes"),
  };
  return csvPart<Row>(services, args, columns, async (take, after) => {
    // Rows go by time, which the index on it gives at once. The cursor's number says where the last part ended.
    const last =
      after === undefined ? null : await db.order.findFirst({ where: { zoneId: zone.id, number: after } });
    return db.order.findMany({
      where: {
        zoneId: zone.id,
        placedAt: { gte: latest(start, last?.placedAt), lt: end },
        NOT: last ? { placedAt: last.placedAt, number: { lte: last.number } } : undefined,
      },
      include: {
        merchant: { select: { externalId: true, name: true, lat: true, lon: true } },
        rider: { select: { name: true } },
      },
      orderBy: [{ placedAt: "asc" }, { number: "asc" }],
      take,
    });
  });
}
