import { byName } from "../../lib/format";
import { isLate } from "../orders/order-status";
import type { Board, LiveOrder } from "./board-state";
import type { BoardRider } from "./subscription";

export const ORDER_FILTERS: { value: string; label: string; keeps: (order: LiveOrder) => boolean }[] = [
  { value: "all", label: "Open", keeps: () => true },
  { value: "late", label: "Late", keeps: isLate },
  { value: "unassigned", label: "No rider", keeps: ({ state }) => state === "OPEN" },
];

const byNumber = (a: LiveOrder, b: LiveOrder) => a.number - b.number;

export const ORDER_SORTS: {
  value: string;
  label: string;
  compare: (a: LiveOrder, b: LiveOrder) => number;
}[] = [
  { value: "number", label: "Oldest first", compare: byNumber },
  { value: "newest", label: "Newest first", compare: (a, b) => byNumber(b, a) },
  {
    value: "due",
    label: "Due soonest",
    compare: (a, b) => Date.parse(a.dueAt) - Date.parse(b.dueAt) || byNumber(a, b),
  },
  { value: "late", label: "Most late", compare: (a, b) => b.lateMinutes - a.lateMinutes || byNumber(a, b) },
];

const fold = (text: string) =>
  text
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

/** The orders and riders that a view keeps, in the order in which they are listed. */
export function filterBoard(board: Board, view: Record<"search" | "show" | "merchant" | "sort", string>) {
  const search = fold(view.search.trim());
  const matches = (text: string | null | undefined) => text != null && fold(text).includes(search);
  // "#12" is order 12 and nothing else. Without the sign it may also be a rider or a house number.
  const found = (order: LiveOrder) =>
    /^#\d+$/.test(search)
      ? `#${order.number}` === search
      : [
          `#${order.number}`,
          order.externalId,
          order.customerName,
          order.customerPhone,
          order.address,
          order.merchant?.name,
          order.rider?.name,
        ].some(matches);

  const searched = [...board.orders.values()].filter(
    (order) => (!view.merchant || order.merchantId === view.merchant) && (!search || found(order)),
  );
  const filter = ORDER_FILTERS.find(({ value }) => value === view.show && value !== "all");
  const compare = ORDER_SORTS.find(({ value }) => value === view.sort)?.compare ?? byNumber;
  const orders = searched.filter((order) => filter?.keeps(order) ?? true).sort(compare);

  const narrowed = Boolean(search || view.merchant || filter);
  const carriers = new Set(orders.map(({ riderId }) => riderId));
  const keepsRider = (rider: BoardRider) =>
    !narrowed || carriers.has(rider.id) || (search !== "" && matches(rider.name));
  const riders = [...board.riders.values()]
    .filter(keepsRider)
    .sort((a, b) => Number(isWorking(b)) - Number(isWorking(a)) || byName(a, b));

  const counts = new Map(ORDER_FILTERS.map(({ value, keeps }) => [value, searched.filter(keeps).length]));
  return { orders, riders, counts, narrowed };
}

export type Filtered = ReturnType<typeof filterBoard>;

export const isWorking = (rider: BoardRider) => rider.onDuty || rider.route.length > 0;
