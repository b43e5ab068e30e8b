import { Check, ExternalLink, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { graphql, useAction, useSubscription } from "@/api";
import { t } from "@/lib/i18n";
import { Button, ErrorState, LinkButton, Loading, Notice, Row } from "@/ui";
import { EditOrderDialog } from "../orders/form/edit-order-dialog";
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
      addressUnclear
      booked
      trackingToken
      unassignedMessage
      zone {
        paused
      }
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
          {orderId ? t("Take another order") : t("Take an order")}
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
  const [editing, setEditing] = useState(false);
  if (error) return <ErrorState error={error} />;
  if (!data) return <Loading />;
  const {
    number,
    state,
    kitchenState,
    closedAt,
    addressUnclear,
    booked,
    zone,
    trackingToken,
    unassignedMessage,
    merchant,
    rider: assigned,
  } = data.order;
  const delivered = state === "DELIVERED";
  if (closedAt && !delivered)
    return (
      <Notice tone="warn">{t("Order #{number} ended without a delivery. Take another.", { number })}</Notice>
    );

  function whyNoRider() {
    if (addressUnclear) return t("No rider until its address is pinned");
    if (booked) return t("It is booked for later, and gets a rider nearer the time.");
    if (!rider.onDuty) return t("Only riders who are on duty get orders.");
    if (zone.paused) return t("Planning is paused. Resume it on the board.");
    return unassignedMessage ?? t("Planning…");
  }

  return (
    <>
      <ol className={styles.journey}>
        <Task
          done={assigned !== null}
          title={
            assigned
              ? t("Order #{number} is planned for {name}", { number, name: assigned.name })
              : t("Find a rider for order #{number}", { number })
          }
          advice={assigned ? t("Orders go to riders by themselves.") : whyNoRider()}
        >
          {(addressUnclear || booked) && (
            <Button variant="primary" onClick={() => setEditing(true)}>
              {addressUnclear ? t("Pin it") : t("Edit")}
            </Button>
          )}
          {!assigned && !rider.onDuty && (
            <Button
              variant="primary"
              busy={duty.busy}
              onClick={() => void duty.run({ riderId: rider.id, onDuty: true }).then(() => onChanged())}
            >
              {t("Put {name} on duty", { name: rider.name })}
            </Button>
          )}
        </Task>
        <Task
          done={kitchenState === "READY"}
          title={t("Cook it")}
          advice={t("As {name}, tap Preparing and then Ready.", { name: merchant.name })}
        >
          <Screen href={`/merchant?id=${merchant.id}`}>{t("Merchant’s screen")}</Screen>
        </Task>
        <Task
          done={delivered}
          title={t("Deliver it")}
          advice={t("As the rider, tap Arrived and Picked up, then Arrived and Delivered.")}
        >
          {trackingToken && <Screen href={`/track?token=${trackingToken}`}>{t("Customer’s page")}</Screen>}
          {assigned && <Screen href={`/rider?id=${assigned.id}`}>{t("Rider’s screen")}</Screen>}
        </Task>
      </ol>
      {editing && <EditOrderDialog orderId={orderId} onClose={() => setEditing(false)} />}
      {delivered && (
        <Notice
          tone="good"
          action={
            <LinkButton href="/" variant="primary">
              {t("Go to the board")}
            </LinkButton>
          }
        >
          <strong>{t("Order #{number} is delivered.", { number })}</strong>{" "}
          {t("Your zone is ready. Invite colleagues and make a key for your ordering system in Settings.")}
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
        {done && <Check size={14} role="img" aria-label={t("Done")} />}
      </span>
      <div>
        <strong>{title}</strong>
        <p className="muted">{advice}</p>
      </div>
      {children}
    </li>
  );
}
