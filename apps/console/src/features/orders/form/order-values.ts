import { formatTags, parseTags } from "../../../lib/tags";
import { MINUTE_MS } from "../../../lib/time";
import { instantIn, localTimeIn } from "../../../lib/zone-days";
import type { Point } from "../../../map/geometry";
import type { EditableOrder } from "./documents";
import type { MoneyFormat } from "@/lib/money";

/** An order form's text, by the API's field names. `quotedReadyAt` is typed as minutes from now. */
export const BLANK_ORDER = {
  to: undefined as Point | undefined,
  customerPhone: "",
  customerName: "",
  address: "",
  note: "",
  items: "",
  size: "1",
  quotedReadyAt: "",
  deliverFrom: "",
  dueAt: "",
  maxBagMinutes: "",
  needs: "",
  cashToCollect: "",
  tip: "",
};

export type OrderValues = typeof BLANK_ORDER;

/** Times are on the zone's wall clock. */
export function valuesOf(order: EditableOrder, timeZone: string, money: MoneyFormat): OrderValues {
  return {
    to: order.to,
    customerPhone: order.customerPhone ?? "",
    customerName: order.customerName ?? "",
    address: order.address ?? "",
    note: order.note ?? "",
    items: order.items ?? "",
    size: String(order.size),
    quotedReadyAt: "",
    deliverFrom: order.deliverFrom ? localTimeIn(timeZone, order.deliverFrom) : "",
    dueAt: localTimeIn(timeZone, order.dueAt),
    maxBagMinutes: String(order.maxBagMinutes ?? ""),
    needs: formatTags(order.needs),
    cashToCollect: money.toText(order.cashToCollect),
    tip: money.toText(order.tip),
  };
}

/** The API's input for a form. An empty field is null. */
export function toInput(values: OrderValues, timeZone: string, money: MoneyFormat, now: number) {
  const text = (value: string) => value.trim() || null;
  return {
    to: values.to && { lat: values.to.lat, lon: values.to.lon },
    customerPhone: text(values.customerPhone),
    customerName: text(values.customerName),
    address: text(values.address),
    note: text(values.note),
    items: text(values.items),
    size: Number(values.size) || 1,
    quotedReadyAt: values.quotedReadyAt
      ? new Date(now + Number(values.quotedReadyAt) * MINUTE_MS).toISOString()
      : null,
    deliverFrom: instantIn(timeZone, values.deliverFrom),
    dueAt: instantIn(timeZone, values.dueAt),
    maxBagMinutes: values.maxBagMinutes ? Number(values.maxBagMinutes) : null,
    needs: parseTags(values.needs),
    cashToCollect: money.parse(values.cashToCollect),
    tip: money.parse(values.tip),
  };
}

/** Only the fields that the user changed, so that saving does not undo a colleague's edit or round a time. */
export function changedInput(saved: OrderValues, values: OrderValues, timeZone: string, money: MoneyFormat) {
  const before: Record<string, unknown> = toInput(saved, timeZone, money, 0);
  const { quotedReadyAt, ...after } = toInput(values, timeZone, money, 0);
  const changed = Object.entries(after).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name]),
  );
  const input = Object.fromEntries(changed) as Partial<typeof after>;
  // Given only its start, the server would choose the end of a window.
  return "deliverFrom" in input ? { ...input, dueAt: after.dueAt } : input;
}

/** The end of the `saved` window if it starts at `deliverFrom` instead and keeps its length on the wall clock. */
export function movedWindowEnd(saved: OrderValues, deliverFrom = ""): string {
  const ms = (local: string) => Date.parse(`${local}Z`);
  const end = ms(deliverFrom) + ms(saved.dueAt) - ms(saved.deliverFrom);
  return Number.isNaN(end) ? saved.dueAt : localTimeIn("utc", end);
}
