import { t } from "@/lib/i18n";
import { byName } from "../../lib/format";
import { isLate } from "../orders/order-status";
import type { Board, LiveOrder } from "./board-state";
import type { BoardRider } from "./subscription";

export const ORDER_FILTERS: { value: string; label: string; test: (order: LiveOrder) => boolean }[] = [
  { value: "all", label: t("Open"), test: () => true },
  { value: "late", label: t("Late"), test: isLate },
  { value: "unassigned", label: t("No rider"), test: ({ state }) => state === "OPEN" },
];

const byNumber = (a: LiveOrder, b: LiveOrder) => a.number - b.number;

/** A booked order's age counts from the start of its window, or those booked days ago would head the list. */
const startOf = (order: LiveOrder) => Date.parse(order.deliverFrom ?? order.placedAt);
const byAge = (a: LiveOrder, b: LiveOrder) => startOf(a) - startOf(b) || byNumber(a, b);

export const ORDER_SORTS: {
  value: string;
  label: string;
  compare: (a: LiveOrder, b: LiveOrder) => number;
}[] = [
  { value: "number", label: t("Oldest first"), compare: byAge },
  { value: "newest", label: t("Newest first"), compare: (a, b) => byNumber(b, a) },
  {
    value: "due",
    label: t("Due soonest"),
    compare: (a, b) => Date.parse(a.dueAt) - Date.parse(b.dueAt) || byNumber(a, b),
  },
  {
    value: "late",
    label: t("Most late"),
    compare: (a, b) => b.lateMinutes - a.lateMinutes || byNumber(a, b),
  },
];

const normalize = (text: string) =>
  text
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

/** Fewer would match numbers that are other people's. */
const MIN_PHONE_DIGITS = 5;
/** A leading zero is left out after a country code. */
const digitsOf = (text: string) => text.replace(/\D/g, "").replace(/^0+/, "");

/** Whether the search is part of a phone number, or is the number with a country code, however either is spaced. */
function matchesPhone(phone: string | null, search: string): boolean {
  if (!phone || !/^[\d\s+()./-]+$/.test(search)) return false;
  const [stored, typed] = [digitsOf(phone), digitsOf(search)];
  return (
    Math.min(stored.length, typed.length) >= MIN_PHONE_DIGITS &&
    (stored.includes(typed) || typed.endsWith(stored))
  );
}

/** The orders and riders that match the filters, sorted for display. */
export function filterBoard(board: Board, view: Record<"search" | "show" | "merchant" | "sort", string>) {
  const search = normalize(view.search.trim());
  const matches = (text: string | null | undefined) => text != null && normalize(text).includes(search);
  // "#12" is order 12 and nothing else. Without the sign it may also be a rider or a house number.
  const number = /^#\s*(\d+)$/.exec(search)?.[1];
  const matchesSearch = (order: LiveOrder) =>
    number
      ? order.number === Number(number) || order.externalId === search
      : matchesPhone(order.customerPhone, search) ||
        [
          `#${order.number}`,
          order.externalId,
          order.customerName,
          order.customerPhone,
          order.address,
          order.merchant?.name,
          order.rider?.name,
        ].some(matches);

  const searched = [...board.orders.values()].filter(
    (order) => (!view.merchant || order.merchantId === view.merchant) && (!search || matchesSearch(order)),
  );
  const filter = ORDER_FILTERS.find(({ value }) => value === view.show && value !== "all");
  const compare = ORDER_SORTS.find(({ value }) => value === view.sort)?.compare ?? byAge;
  const orders = searched.filter((order) => filter?.test(order) ?? true).sort(compare);

  const hasFilters = Boolean(search || view.merchant || filter);
  const assignedRiderIds = new Set(orders.map(({ riderId }) => riderId));
  const showsRider = (rider: BoardRider) =>
    !hasFilters || assignedRiderIds.has(rider.id) || (search !== "" && !number && matches(rider.name));
  const riders = [...board.riders.values()]
    .filter(showsRider)
    .sort((a, b) => Number(isWorking(b)) - Number(isWorking(a)) || byName(a, b));

  const counts = new Map(ORDER_FILTERS.map(({ value, test }) => [value, searched.filter(test).length]));
  return { orders, riders, counts, hasFilters };
}

export type Filtered = ReturnType<typeof filterBoard>;

export const isWorking = (rider: BoardRider) => rider.onDuty || rider.route.length > 0;
