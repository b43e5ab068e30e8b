import { ChefHat, Pin, ThermometerSnowflake } from "lucide-react";
import { t } from "@/lib/i18n";
import { Badge } from "@/ui";
import {
  awaitsPickup,
  BOOKED_STATUS,
  DELIVERY_STATUS,
  KITCHEN_STATUS,
  UNCLEAR_STATUS,
  UNTIMED_STATUS,
} from "./order-status";

interface OrderBadgesProps {
  order: {
    state: keyof typeof DELIVERY_STATUS;
    kitchenState: keyof typeof KITCHEN_STATUS;
    pinned: boolean;
    booked?: boolean;
    addressUnclear?: boolean;
    timeUnclear?: boolean;
    overBagMinutes?: number | null;
  };
  /** For a row: leaves out a kitchen that is not ready yet, and the word for a pin. */
  brief?: boolean;
}

export function OrderBadges({ order, brief }: OrderBadgesProps) {
  const heldStatus = order.timeUnclear ? UNTIMED_STATUS : order.addressUnclear && UNCLEAR_STATUS;
  const delivery =
    heldStatus && awaitsPickup(order)
      ? heldStatus
      : order.booked
        ? BOOKED_STATUS
        : DELIVERY_STATUS[order.state];
  const kitchen = KITCHEN_STATUS[order.kitchenState];
  return (
    <>
      <Badge tone={delivery.tone}>{delivery.label}</Badge>
      {order.addressUnclear && order.state === "PICKED_UP" && (
        <Badge tone={UNCLEAR_STATUS.tone}>{UNCLEAR_STATUS.label}</Badge>
      )}
      {awaitsPickup(order) && (!brief || order.kitchenState === "READY") && (
        <Badge tone={kitchen.tone} icon={brief ? undefined : ChefHat}>
          {kitchen.label}
        </Badge>
      )}
      {Boolean(order.overBagMinutes) && (
        <Badge tone="warn" icon={ThermometerSnowflake}>
          {brief ? t("Bag") : t("Too long in the bag")}
        </Badge>
      )}
      {order.pinned &&
        (brief ? (
          <Pin size={12} role="img" aria-label={t("Pinned")} />
        ) : (
          <Badge icon={Pin}>{t("Pinned")}</Badge>
        ))}
    </>
  );
}
