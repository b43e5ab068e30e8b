import { graphql, useAction } from "@/api";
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
    done: `#${order.number} is cancelled`,
  });
  async function confirm() {
    if (await run({ orderId: order.id, ...values })) onCancelled();
  }
  return (
    <ConfirmDialog
      title={`Cancel #${order.number}?`}
      description="It leaves the kitchen’s tickets and the rider’s route. This cannot be undone."
      confirmLabel="Cancel the order"
      danger
      busy={busy}
      error={error}
      onConfirm={confirm}
      onClose={onClose}
    >
      <TextField label="Reason" hint="Kept in the order’s history." maxLength={300} {...field("reason")} />
    </ConfirmDialog>
  );
}
