import { Check, ExternalLink, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { graphql, useAction, useSubscription } from "@/api";
import { Button, ErrorState, LinkButton, Loading, Notice, Row } from "@/ui";
import { NewOrderDialog } from "../orders/new-order-dialog";
import { SetOnDuty } from "../rider/documents";
import styles from "./welcome.module.css";

const FirstOrder = graphql(`
  subscription FirstOrder($id: ID!) {
    order(id: $id) {
      number
      state
      kitchenState
      closedAt
      trackingToken
      unassignedMessage
      merchant {
        id
        name
      }
      rider {
        id
        name
      }
    }
  }
`);

interface OrderStepProps {
  /** The zone's latest order, if it has one. */
  orderId: string | undefined;
  /** Whom to put on duty if nobody is. */
  rider: { id: string; name: string; onDuty: boolean };
  onChanged: () => void;
}

export function OrderStep({ orderId, rider, onChanged }: OrderStepProps) {
  const [placing, setPlacing] = useState(false);
  return (
    <>
      <Row>
        <Button variant={orderId ? "secondary" : "primary"} icon={Plus} onClick={() => setPlacing(true)}>
          {orderId ? "Take another order" : "Take an order"}
        </Button>
      </Row>
      {orderId && <OrderChecklist key={orderId} orderId={orderId} rider={rider} onChanged={onChanged} />}
      {placing && <NewOrderDialog onClose={() => setPlacing(false)} onPlaced={() => onChanged()} />}
    </>
  );
}

function OrderChecklist({ orderId, rider, onChanged }: OrderStepProps & { orderId: string }) {
  const { data, error } = useSubscription(FirstOrder, { id: orderId });
  const duty = useAction(SetOnDuty);
  if (error) return <ErrorState error={error} />;
  if (!data) return <Loading />;
  const {
    number,
    state,
    kitchenState,
    closedAt,
    trackingToken,
    unassignedMessage,
    merchant,
    rider: assigned,
  } = data.order;
  const delivered = state === "DELIVERED";
  if (closedAt && !delivered)
    return <Notice tone="warn">Order #{number} ended without a delivery. Take another.</Notice>;

  return (
    <>
      <ol className={styles.journey}>
        <Task
          done={assigned !== null}
          title={
            assigned
              ? `Order #${number} is planned for ${assigned.name}`
              : `Find a rider for order #${number}`
          }
          advice={
            assigned
              ? "Orders go to riders by themselves."
              : rider.onDuty
                ? (unassignedMessage ?? "Planning…")
                : "Only riders who are on duty get orders."
          }
        >
          {!assigned && !rider.onDuty && (
            <Button
              variant="primary"
              busy={duty.busy}
              onClick={() => void duty.run({ riderId: rider.id, onDuty: true }).then(() => onChanged())}
            >
              Put {rider.name} on duty
            </Button>
          )}
        </Task>
        <Task
          done={kitchenState === "READY"}
          title="Cook it"
          advice={`As ${merchant.name}, tap Preparing and then Ready.`}
        >
          <Screen href={`/merchant?id=${merchant.id}`}>Merchant’s screen</Screen>
        </Task>
        <Task
          done={delivered}
          title="Deliver it"
          advice="As the rider, tap Arrived and Picked up, then Arrived and Delivered."
        >
          {trackingToken && <Screen href={`/track?token=${trackingToken}`}>Customer’s page</Screen>}
          {assigned && <Screen href={`/rider?id=${assigned.id}`}>Rider’s screen</Screen>}
        </Task>
      </ol>
      {delivered && (
        <Notice
          tone="good"
          action={
            <LinkButton href="/" variant="primary">
              Go to the board
            </LinkButton>
          }
        >
          <strong>Order #{number} is delivered.</strong> Your zone is ready. Invite colleagues and make a key
          for your ordering system in Settings.
        </Notice>
      )}
    </>
  );
}

const Screen = ({ href, children }: { href: string; children: string }) => (
  <LinkButton href={href} target="_blank" prefetch={false} icon={ExternalLink}>
    {children}
  </LinkButton>
);

function Task({
  done,
  title,
  advice,
  children,
}: {
  done: boolean;
  title: string;
  advice: string;
  children: ReactNode;
}) {
  return (
    <li>
      <span className={styles.mark} data-done={done}>
        {done && <Check size={14} role="img" aria-label="Done" />}
      </span>
      <div>
        <strong>{title}</strong>
        <p className="muted">{advice}</p>
      </div>
      {children}
    </li>
  );
}
