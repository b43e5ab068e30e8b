import { graphql, useSubscription, type ResultOf } from "@/api";
import { sentenceCase } from "@/lib/format";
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
  ORDER_PLACED: ["Placed", "accent"],
  ORDER_UPDATED: ["Edited", "info"],
  ORDER_RELEASED: ["Its booked time is near: now being planned"],
  ORDER_PREPARING: ["The kitchen started"],
  ORDER_READY_TIME_CHANGED: ["New ready time", "warn"],
  ORDER_READY: ["Food ready", "good"],
  ORDER_KITCHEN_UNDONE: ["The kitchen took back its report"],
  ORDER_PLANNED: ["Planned for %"],
  ORDER_UNASSIGNED: ["Left without a rider", "warn"],
  ORDER_COMMITTED: ["% was told to go", "info"],
  ORDER_PINNED: ["Pinned to %"],
  ORDER_DECLINED: ["Declined by %", "warn"],
  ORDER_RIDER_ARRIVED: ["% arrived"],
  ORDER_PICKED_UP: ["Picked up by %", "accent"],
  ORDER_HANDED_OVER: ["Handed over to %", "accent"],
  ORDER_DELIVERED: ["Delivered by %", "good"],
  ORDER_REFUSED: ["Refused at the door", "bad"],
  ORDER_FAILED: ["Delivery failed", "bad"],
  ORDER_REPORT_REJECTED: ["% reported it when it was no longer theirs", "warn"],
  ORDER_RETRIED: ["Tried again"],
  ORDER_DISMISSED: ["Given up"],
  ORDER_ERASED: ["Customer’s details erased"],
};

/** An order's whole history, as it grows. */
export function OrderEvents({ orderId }: { orderId: string }) {
  const { timeWithSeconds, date } = useTimeFormat();
  const { data, error } = useSubscription(EventChanges, { id: orderId });
  if (!data) return error ? <ErrorState error={error} /> : <Loading />;
  if (data.order.events.length === 0) return <p className="muted">Nothing was recorded for this order.</p>;

  return (
    <ol className={styles.events} aria-label="Events">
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
                {actorRole === "SYSTEM" ? "Automatic dispatch" : `${actorName} · ${sentenceCase(actorRole)}`}
              </p>
            </div>
          </li>
        );
      })}
    </ol>
  );
}
