import type { graphql } from "@/api";
import { t } from "@/lib/i18n";
import type { Tone } from "@/ui";

type DeliveryState = ReturnType<typeof graphql.scalar<"DeliveryState">>;
type KitchenState = ReturnType<typeof graphql.scalar<"KitchenState">>;

interface Status {
  label: string;
  tone: Tone;
}

export const DELIVERY_STATUS: Record<DeliveryState, Status> = {
  OPEN: { label: t("No rider"), tone: "warn" },
  PLANNED: { label: t("Planned"), tone: "neutral" },
  COMMITTED: { label: t("Rider sent"), tone: "info" },
  PICKED_UP: { label: t("Picked up"), tone: "accent" },
  DELIVERED: { label: t("Delivered"), tone: "good" },
  REFUSED: { label: t("Refused"), tone: "bad" },
  FAILED: { label: t("Failed"), tone: "bad" },
  CANCELLED: { label: t("Cancelled"), tone: "neutral" },
};

export const BOOKED_STATUS: Status = { label: t("Booked"), tone: "neutral" };

export const UNTIMED_STATUS: Status = { label: t("Needs a time"), tone: "bad" };

export const SHOP_WARNINGS = {
  UNPAID: t("Not paid"),
  ON_HOLD: t("On hold in the shop"),
  CAME_LATE: t("May have been delivered"),
  CLOSED: t("Outside opening hours"),
  TOO_BUSY: t("Came when too busy"),
  MERCHANT_PAUSED: t("Came during a pause"),
};

export const UNCLEAR_STATUS: Status = { label: t("Needs a pin"), tone: "bad" };

export const KITCHEN_STATUS: Record<KitchenState, Status> = {
  RECEIVED: { label: t("Not started"), tone: "neutral" },
  PREPARING: { label: t("Preparing"), tone: "neutral" },
  READY: { label: t("Ready"), tone: "good" },
};

export const awaitsPickup = ({ state }: { state: DeliveryState }) =>
  state === "OPEN" || state === "PLANNED" || state === "COMMITTED";

/** It is waiting for its pickup, and neither booked for later nor held for its address or its time. */
export const isPlannable = (order: {
  state: DeliveryState;
  booked?: boolean;
  addressUnclear?: boolean;
  timeUnclear?: boolean;
}) => awaitsPickup(order) && !order.booked && !order.addressUnclear && !order.timeUnclear;

/** It has not reached a final state. */
export const isUnderWay = (order: { state: DeliveryState }) =>
  awaitsPickup(order) || order.state === "PICKED_UP";

/** The same threshold as the server's LATE alert. */
export const isLate = ({ lateMinutes }: { lateMinutes: number }) => lateMinutes >= 1;

/** True if the kitchen has been given a start time, rather than being left to start when the order was placed. */
export const isStartDelayed = <
  Order extends { kitchenState: KitchenState; placedAt: string; startCookingAt: string | null },
>(
  order: Order,
): order is Order & { startCookingAt: string } =>
  order.kitchenState === "RECEIVED" && (order.startCookingAt ?? "") > order.placedAt;
