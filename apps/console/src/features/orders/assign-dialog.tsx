import { useQuery } from "urql";
import { errorMessage, graphql, useAction } from "@/api";
import { Button, Dialog, Notice, toast } from "@/ui";
import { ChangeEffect, EffectFields } from "./change-effect";
import { assignVerb } from "./order-actions";
import { RiderPicker } from "./rider-picker";
import type { OrderDetail } from "./use-order";

const PreviewAssignment = graphql(
  `
    query PreviewAssignment($orderId: ID!, $riderId: ID!) {
      rider(id: $riderId) {
        id
        name
      }
      previewAssignment(orderId: $orderId, riderId: $riderId) {
        ...Effect
      }
    }
  `,
  [EffectFields],
);

const AssignOrder = graphql(`
  mutation AssignOrder($orderId: ID!, $riderId: ID!, $requestId: String) {
    assignOrder(orderId: $orderId, riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

const HandOverOrder = graphql(`
  mutation HandOverOrder($orderId: ID!, $riderId: ID!, $requestId: String) {
    handOverOrder(orderId: $orderId, riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

interface AssignDialogProps {
  order: OrderDetail;
  /** Empty until one is chosen. */
  riderId: string;
  onChoose: (riderId: string) => void;
  onClose: () => void;
}

/** Gives an order to another rider, once the effect has been seen. Food that is in a bag is handed over. */
export function AssignDialog({ order, riderId, onChoose, onClose }: AssignDialogProps) {
  const inBag = order.state === "PICKED_UP";
  const variables = { orderId: order.id, riderId };
  const [preview] = useQuery({ query: PreviewAssignment, variables, pause: !riderId });
  const assign = useAction(AssignOrder, { inline: true });
  const handOver = useAction(HandOverOrder, { inline: true });
  const { run, busy, error } = inBag ? handOver : assign;
  const { rider, previewAssignment: effect } = (!preview.fetching && !preview.error && preview.data) || {};
  const possible = rider && effect && !effect.problem;

  async function confirm() {
    if (!possible || !(await run(variables))) return;
    toast(`#${order.number} is now with ${rider.name}`);
    onClose();
  }

  return (
    <Dialog
      title={`${assignVerb(order)} #${order.number}`}
      description={
        inBag
          ? "Confirm once the food has changed hands."
          : "It stays pinned to the rider you choose until you unpin it."
      }
      onClose={onClose}
      onSubmit={confirm}
      footer={
        <>
          <Button onClick={onClose}>Go back</Button>
          <Button
            type="submit"
            variant="primary"
            busy={busy}
            disabled={!possible}
            style={{ maxWidth: "100%" }}
          >
            <span className="truncate">{rider ? `Give it to ${rider.name}` : "Choose a rider"}</span>
          </Button>
        </>
      }
    >
      <RiderPicker order={order} riderId={riderId} chosen={preview.data?.rider} onChoose={onChoose} />
      {riderId && <ChangeEffect effect={effect} error={preview.error} />}
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </Dialog>
  );
}
