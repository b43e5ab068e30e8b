import { ArrowLeftRight, Link2, Pin, PinOff } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { Button, Dialog, IconButton, Row } from "@/ui";
import { ShareLink } from "@/ui/share-link";
import { awaitsPickup, isPlannable, isUnderWay } from "./order-status";
import type { OrderDetail } from "./use-order";
import { useOrderDialogs } from "./use-order-dialogs";
import { usePinning } from "./use-pinning";
import { CorrectOrderButton } from "../money/correct-order";
import { SendLink } from "./send-link";
import { UndoButton } from "./undo-button";

export function OrderActions({ order }: { order: OrderDetail }) {
  const { openAssign, openCancel, openEdit } = useOrderDialogs();
  const { togglePin, busy } = usePinning();
  const [sharing, setSharing] = useState(false);
  if (!isUnderWay(order))
    return (
      <Row gap={1} wrap>
        <UndoButton order={order} />
        <CorrectOrderButton order={order} />
      </Row>
    );
  return (
    <Row gap={1} wrap>
      {(isPlannable(order) || order.state === "PICKED_UP") && (
        <Button size="sm" icon={ArrowLeftRight} onClick={() => openAssign(order.id)}>
          {assignVerb(order)}
        </Button>
      )}
      {order.rider && awaitsPickup(order) && (
        <Button size="sm" icon={order.pinned ? PinOff : Pin} busy={busy} onClick={() => togglePin(order)}>
          {order.pinned ? t("Unpin") : t("Pin")}
        </Button>
      )}
      <Button size="sm" aria-label={t("Edit order")} onClick={() => openEdit(order.id)}>
        {t("Edit")}
      </Button>
      <Button size="sm" aria-label={t("Cancel order")} onClick={() => openCancel(order.id)}>
        {t("Cancel")}
      </Button>
      <UndoButton order={order} />
      {order.trackingToken && (
        <IconButton
          size="sm"
          variant="secondary"
          icon={Link2}
          label={t("Customer’s tracking link")}
          onClick={() => setSharing(true)}
        />
      )}
      {sharing && order.trackingToken && (
        <Dialog
          title={t("Tracking link for #{number}", { number: order.number })}
          onClose={() => setSharing(false)}
        >
          <ShareLink label={t("Link for the customer")} url={`/track?token=${order.trackingToken}`} />
          <SendLink
            order={order}
            merchantName={order.merchant.name}
            asksForPin={order.addressUnclear && awaitsPickup(order)}
          />
        </Dialog>
      )}
    </Row>
  );
}

export const assignVerb = ({ state }: Pick<OrderDetail, "state">) =>
  state === "PICKED_UP" ? t("Hand over") : state === "OPEN" ? t("Assign") : t("Reassign");
