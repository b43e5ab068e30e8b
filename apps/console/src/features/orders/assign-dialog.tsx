import { useQuery } from "urql";
import { errorMessage, graphql, useAction, useRefetch } from "@/api";
import { t } from "@/lib/i18n";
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

const PreviewAssignments = graphql(
  `
    query PreviewAssignments($orderIds: [ID!]!, $riderId: ID!) {
      rider(id: $riderId) {
        id
        name
      }
      previewAssignment: previewAssignments(orderIds: $orderIds, riderId: $riderId) {
        ...Effect
      }
    }
  `,
  [EffectFields],
);

const AssignOrders = graphql(`
  mutation AssignOrders($orderIds: [ID!]!, $riderId: ID!, $requestId: String) {
    assignOrders(orderIds: $orderIds, riderId: $riderId, requestId: $requestId) {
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
  /** The first of `orderIds`. */
  order: OrderDetail;
  orderIds: string[];
  /** Empty until one is chosen. */
  riderId: string;
  onChoose: (riderId: string) => void;
  onAssigned?: () => void;
  onClose: () => void;
}

/** Gives an order to another rider, once the effect has been seen. Food that is in a bag is handed over. */
export function AssignDialog({ order, orderIds, riderId, onChoose, onAssigned, onClose }: AssignDialogProps) {
  const several = orderIds.length > 1;
  const inBag = !several && order.state === "PICKED_UP";
  // Each document takes the variables that it declares.
  const variables = { orderId: order.id, orderIds, riderId };
  const [previewOne, previewAgain] = useQuery({
    query: PreviewAssignment,
    variables,
    pause: !riderId || several,
  });
  const [previewAll] = useQuery({ query: PreviewAssignments, variables, pause: !riderId || !several });
  const preview = several ? previewAll : previewOne;
  // The dialog may stay open while two riders meet.
  useRefetch(() => inBag && riderId && previewAgain(), undefined);
  const assign = useAction(AssignOrder, { inline: true });
  const assignAll = useAction(AssignOrders, { inline: true });
  const handOver = useAction(HandOverOrder, { inline: true });
  const { run, busy, error } = several ? assignAll : inBag ? handOver : assign;
  const isCurrent = !preview.error && preview.data?.rider.id === riderId;
  const { rider, previewAssignment: effect } = (isCurrent && preview.data) || {};
  const possible = rider && effect && !effect.problem;

  async function confirm() {
    if (!possible || !(await run(variables))) return;
    toast(
      several
        ? t("{count} orders are now with {name}", { count: orderIds.length, name: rider.name })
        : t("#{number} is now with {name}", { number: order.number, name: rider.name }),
    );
    onAssigned?.();
    onClose();
  }

  return (
    <Dialog
      title={
        several
          ? t("Assign {count} orders", { count: orderIds.length })
          : `${assignVerb(order)} #${order.number}`
      }
      description={
        inBag
          ? t("Confirm once the food has changed hands.")
          : several
            ? t("All of them go to the rider you choose, pinned, or none does.")
            : t("It stays pinned to the rider you choose until you unpin it.")
      }
      onClose={onClose}
      onSubmit={confirm}
      footer={
        <>
          <Button onClick={onClose}>{t("Go back")}</Button>
          <Button
            type="submit"
            variant="primary"
            busy={busy}
            disabled={!possible}
            style={{ maxWidth: "100%" }}
          >
            <span className="truncate">
              {rider
                ? t("Give {count, plural, one {it} other {them}} to {name}", {
                    count: orderIds.length,
                    name: rider.name,
                  })
                : t("Choose a rider")}
            </span>
          </Button>
        </>
      }
    >
      <RiderPicker
        order={order}
        namesOnly={several}
        riderId={riderId}
        chosen={preview.data?.rider}
        onChoose={onChoose}
      />
      {riderId && <ChangeEffect effect={effect} error={preview.error} />}
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </Dialog>
  );
}
