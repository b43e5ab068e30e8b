import { ChefHat, Pin } from "lucide-react";
import { Badge } from "@/ui";
import { awaitsPickup, DELIVERY_STATUS, KITCHEN_STATUS } from "./order-status";

interface OrderBadgesProps {
  order: { state: keyof typeof DELIVERY_STATUS; kitchenState: keyof typeof KITCHEN_STATUS; pinned: boolean };
  /** For a row: leaves out a kitchen that is not ready yet, and the word for a pin. */
  brief?: boolean;
}

export function OrderBadges({ order, brief }: OrderBadgesProps) {
  const delivery = DELIVERY_STATUS[order.state];
  const kitchen = KITCHEN_STATUS[order.kitchenState];
  return (
    <>
      <Badge tone={delivery.tone}>{delivery.label}</Badge>
      {awaitsPickup(order) && (!brief || order.kitchenState === "READY") && (
        <Badge tone={kitchen.tone} icon={brief ? undefined : ChefHat}>
          {kitchen.label}
        </Badge>
      )}
      {order.pinned &&
        (brief ? <Pin size={12} role="img" aria-label="Pinned" /> : <Badge icon={Pin}>Pinned</Badge>)}
    </>
  );
}
