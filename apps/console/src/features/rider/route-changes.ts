import { timeFormat } from "../../lib/time";
import type { Order, Rider, Stop } from "./documents";
import { ordersInBag } from "./taps";
import { t } from "@/lib/i18n";
import { moneyFormat } from "@/lib/money";

const TEXT_FIELDS = [
  ["address", t("address")],
  ["customerName", t("name")],
  ["customerPhone", t("phone")],
  ["note", t("note")],
  ["items", t("list of items")],
  ["size", t("size")],
] as const;

const keyOf = ({ kind, order }: Stop) => `${kind} ${order.id}`;

/** The orders that are in one route and not in the other. */
function onlyIn(one: Rider, other: Rider): Order[] {
  const known = new Set(other.route.map(({ order }) => order.id));
  return one.route.flatMap(({ order }) => (known.has(order.id) ? [] : order));
}

const numbersOf = (orders: Order[]) => [...new Set(orders.map(({ number }) => `#${number}`))].join(", ");

function isReordered(before: Rider, after: Rider): boolean {
  const [was, is] = [before.route.map(keyOf), after.route.map(keyOf)];
  return was.filter((key) => is.includes(key)).join() !== is.filter((key) => was.includes(key)).join();
}

function changes(before: Rider, after: Rider): string[] {
  if (before.routeVersion === after.routeVersion) return [];
  const added = numbersOf(onlyIn(after, before));
  // An order that has a notice of its own needs no second one.
  const gone = onlyIn(before, after).filter(({ id }) => !after.notices.some(({ orderId }) => orderId === id));
  const bag = new Set(ordersInBag(before).map(({ id }) => id));
  const removed = numbersOf(gone.filter(({ id }) => !bag.has(id)));
  const carried = numbersOf(gone.filter(({ id }) => bag.has(id)));
  return [
    added && t("New in your route: {added}.", { added }),
    removed && t("No longer yours: {removed}.", { removed }),
    carried && t("No longer yours: {carried}. If you still have the food, call the dispatcher.", { carried }),
    isReordered(before, after) ? t("Your stops are in a new order.") : "",
  ];
}

/** One line for each edit of an order that is in both routes. */
function edits(before: Rider, after: Rider): string[] {
  const dropoffs = ({ route }: Rider) => route.filter(({ kind }) => kind === "DROPOFF");
  return dropoffs(after).flatMap((stop) => {
    const old = dropoffs(before).find(({ order }) => order.id === stop.order.id);
    if (!old) return [];
    const { time } = timeFormat(after.zone.timeZone);
    const { order } = stop;
    // A route stored by an earlier version lacks some fields, which is no change.
    const differs = (name: keyof Order) => old.order[name] !== undefined && old.order[name] !== order[name];
    const moved = old.at.lat !== stop.at.lat || old.at.lon !== stop.at.lon;
    return [
      moved && t("the drop-off has moved. Navigate again"),
      ...TEXT_FIELDS.map(
        ([name, label]) =>
          differs(name) &&
          (order[name] === null
            ? t("the {label} was removed", { label })
            : t("new {label}: {value}", { label, value: order[name] })),
      ),
      differs("cashToCollect") &&
        t("cash to collect: {amount}", { amount: moneyFormat(after.zone).format(order.cashToCollect ?? 0) }),
      (differs("dueAt") || differs("deliverFrom")) &&
        (order.deliverFrom
          ? t("deliver from {from} to {to}", { from: time(order.deliverFrom), to: time(order.dueAt) })
          : t("deliver by {time}", { time: time(order.dueAt) })),
    ].flatMap((text) => (text ? `#${order.number}: ${text}.` : []));
  });
}

/** What to tell a rider when their route goes from `before` to `after`, or "". Both already show the rider's own taps. */
export function describeRouteChange(before: Rider, after: Rider): string {
  const { leg } = after;
  const mustLeave =
    leg?.merchant &&
    !leg.arrived &&
    (before.leg?.kind !== leg.kind || before.leg.merchant?.id !== leg.merchant.id);
  return [
    ...changes(before, after),
    ...edits(before, after),
    mustLeave && t("Go to {name} now.", { name: leg.merchant?.name }),
  ]
    .filter(Boolean)
    .join("\n");
}
