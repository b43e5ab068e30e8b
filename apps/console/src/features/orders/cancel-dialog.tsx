import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ConfirmDialog, TextField, useFields } from "@/ui";

const CancelOrder = graphql(`
  mutation CancelOrder($orderId: ID!, $reason: String, $requestId: String) {
    cancelOrder(orderId: $orderId, reason: $reason, requestId: $requestId) {
      id
    }
  }
`);

interface CancelDialogProps {
  order: { id: string; number: number };
  onClose: () => void;
  onCancelled?: () => void;
}

export function CancelDialog({ order, onClose, onCancelled = onClose }: CancelDialogProps) {
  const { values, field } = useFields({ reason: "" });
  const { run, busy, error } = useAction(CancelOrder, {
    inline: true,
    done: t("#{number} is cancelled", { number: order.number }),
  });
  async function confirm() {
    if (await run({ orderId: order.id, ...values })) onCancelled();
  }
  return (
    <ConfirmDialog
      title={t("Cancel #{number}?", { number: order.number })}
      description={t("It leaves the kitchen’s tickets and the rider’s route. This cannot be undone.")}
      confirmLabel={t("Cancel the order")}
      danger
      busy={busy}
      error={error}
      onConfirm={confirm}
      onClose={onClose}
    >
      <TextField
        label={t("Reason")}
        hint={t("Kept in the order’s history.")}
        maxLength={300}
        {...field("reason")}
      />
    </ConfirmDialog>
  );
}
