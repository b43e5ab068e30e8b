import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import { Dialog, ErrorState } from "@/ui";
import { AssignDialog } from "./assign-dialog";
import { CancelDialog } from "./cancel-dialog";
import { EditOrderDialog } from "./form/edit-order-dialog";
import { NewOrderDialog } from "./new-order-dialog";
import { useOrder, type OrderDetail } from "./use-order";
import { useOrderDialogs } from "./use-order-dialogs";

/** Renders the order dialog named in the URL. */
export function OrderDialogs({ onAssigned }: { onAssigned?: () => void }) {
  const { open, openAssign, close } = useOrderDialogs();
  if (open.new) return <NewOrderDialog onClose={close} />;
  if (open.edit) return <EditOrderDialog key={open.edit} orderId={open.edit} onClose={close} />;
  const orderIds = (open.assign || open.cancel).split(",");
  if (!open.assign && !open.cancel) return null;
  return (
    <WithOrder id={orderIds[0]!} onClose={close}>
      {(order) =>
        open.assign ? (
          <AssignDialog
            order={order}
            orderIds={orderIds}
            riderId={open.to}
            onChoose={(riderId) => openAssign(open.assign, riderId)}
            onAssigned={onAssigned}
            onClose={close}
          />
        ) : (
          <CancelDialog order={order} onClose={close} />
        )
      }
    </WithOrder>
  );
}

function WithOrder({
  id,
  onClose,
  children,
}: {
  id: string;
  onClose: () => void;
  children: (order: OrderDetail) => ReactNode;
}) {
  const { order, error } = useOrder(id);
  if (order) return children(order);
  return (
    error && (
      <Dialog title={t("This order cannot be changed")} onClose={onClose}>
        <ErrorState error={error} />
      </Dialog>
    )
  );
}
