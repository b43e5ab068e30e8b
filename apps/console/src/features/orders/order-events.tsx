import { graphql, useSubscription, type ResultOf } from "@/api";
import { sentenceCase } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { ErrorState, Loading, type Tone } from "@/ui";
import styles from "./order-events.module.css";

const EventChanges = graphql(`
  subscription OrderEvents($id: ID!) {
    order(id: $id) {
      events {
        id
        type
        at
        actorRole
        actorName
        detail
        rider {
          name
        }
      }
    }
  }
`);

type OrderEvent = ResultOf<typeof EventChanges>["order"]["events"][number];

/** In a phrase, "%" is replaced by the rider's name. Other events show their type. */
const PHRASES: Partial<Record<OrderEvent["type"], [phrase: string, tone?: Tone]>> = {
  ORDER_PLACED: [t("Placed"), "accent"],
  ORDER_UPDATED: [t("Edited"), "info"],
  ORDER_RELEASED: [t("Its booked time is near: now being planned")],
  ORDER_PREPARING: [t("The kitchen started")],
  ORDER_READY_TIME_CHANGED: [t("New ready time"), "warn"],
  ORDER_READY: [t("Food ready"), "good"],
  ORDER_KITCHEN_UNDONE: [t("The kitchen took back its report")],
  ORDER_PLANNED: [t("Planned for %")],
  ORDER_UNASSIGNED: [t("Left without a rider"), "warn"],
  ORDER_COMMITTED: [t("% was told to go"), "info"],
  ORDER_PINNED: [t("Pinned to %")],
  ORDER_DECLINED: [t("Declined by %"), "warn"],
  ORDER_RIDER_ARRIVED: ["% arrived"],
  ORDER_PICKED_UP: [t("Picked up by %"), "accent"],
  ORDER_HANDED_OVER: [t("Handed over to %"), "accent"],
  ORDER_DELIVERED: [t("Delivered by %"), "good"],
  ORDER_REFUSED: [t("Refused at the door"), "bad"],
  ORDER_FAILED: [t("Delivery failed"), "bad"],
  ORDER_REPORT_REJECTED: [t("% reported it when it was no longer theirs"), "warn"],
  ORDER_RETRIED: [t("Tried again")],
  ORDER_DISMISSED: [t("Given up")],
  ORDER_ERASED: [t("Customer’s details erased")],
};

/** An order's whole history, as it grows. */
export function OrderEvents({ orderId }: { orderId: string }) {
  const { timeWithSeconds, date } = useTimeFormat();
  const { data, error } = useSubscription(EventChanges, { id: orderId });
  if (!data) return error ? <ErrorState error={error} /> : <Loading />;
  if (data.order.events.length === 0) return <p className="muted">{t("Nothing was recorded for this order.")}</p>;

  return (
    <ol className={styles.events} aria-label={t("Events")}>
      {data.order.events.map(({ id, type, at, actorRole, actorName, detail, rider }) => {
        const [phrase, tone = "neutral"] = PHRASES[type] ?? [sentenceCase(type.replace("ORDER_", ""))];
        return (
          <li key={id} className={styles.event} data-tone={tone}>
            <time dateTime={at} title={date(at)}>
              {timeWithSeconds(at)}
            </time>
            <div>
              <strong>{phrase.split("%").join(rider?.name ?? "a rider")}</strong>
              {detail && <p>{detail}</p>}
              <p className="muted">
                {actorRole === "SYSTEM" ? t("Automatic dispatch") : `${actorName} · ${sentenceCase(actorRole)}`}
              </p>
            </div>
          </li>
        );
      })}
    </ol>
  );
}
