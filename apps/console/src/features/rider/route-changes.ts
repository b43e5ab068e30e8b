import type { Rider, Stop } from "./documents";

const keyOf = ({ kind, order }: Stop) => `${kind} ${order.id}`;

/** The numbers of the orders that are in one route and not in the other. */
function onlyIn(one: Rider, other: Rider): string {
  const known = new Set(other.route.map(({ order }) => order.id));
  return [...new Set(one.route.flatMap(({ order }) => (known.has(order.id) ? [] : `#${order.number}`)))].join(
    ", ",
  );
}

function isReordered(before: Rider, after: Rider): boolean {
  const [was, is] = [before.route.map(keyOf), after.route.map(keyOf)];
  return was.filter((key) => is.includes(key)).join() !== is.filter((key) => was.includes(key)).join();
}

function changes(before: Rider, after: Rider): string[] {
  if (before.routeVersion === after.routeVersion) return [];
  const [added, removed] = [onlyIn(after, before), onlyIn(before, after)];
  return [
    added && `New in your route: ${added}.`,
    removed && `No longer yours: ${removed}.`,
    isReordered(before, after) ? "Your stops are in a new order." : "",
  ];
}

/** What to tell a rider when their route goes from `before` to `after`, or "". Both already show the rider's own taps. */
export function describeRouteChange(before: Rider, after: Rider): string {
  const { leg } = after;
  const mustLeave =
    leg?.merchant &&
    !leg.arrived &&
    (before.leg?.kind !== leg.kind || before.leg.merchant?.id !== leg.merchant.id);
  return [...changes(before, after), mustLeave && `Go to ${leg.merchant?.name} now.`]
    .filter(Boolean)
    .join(" ");
}
