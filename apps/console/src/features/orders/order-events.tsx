import { ROLE_NAMES } from "@/lib/role-names";
import { graphql, useSubscription } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { ErrorState, Loading } from "@/ui";
import { eventPhrase } from "./event-phrase";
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

const UNNAMED_AUTHORS: Record<string, string> = { SYSTEM: t("Automatic dispatch"), CUSTOMER: t("Customer") };

/** An order's whole history, as it grows. */
export function OrderEvents({ orderId }: { orderId: string }) {
  const { timeWithSeconds, date } = useTimeFormat();
  const { data, error } = useSubscription(EventChanges, { id: orderId });
  if (!data) return error ? <ErrorState error={error} /> : <Loading />;
  if (data.order.events.length === 0)
    return <p className="muted">{t("Nothing was recorded for this order.")}</p>;

  return (
    <ol className={styles.events} aria-label={t("Events")}>
      {data.order.events.map(({ id, type, at, actorRole, actorName, detail, rider }) => {
        const [phrase, tone = "neutral"] = eventPhrase(type, rider?.name ?? t("a rider"));
        return (
          <li key={id} className={styles.event} data-tone={tone}>
            <time dateTime={at} title={date(at)}>
              {timeWithSeconds(at)}
            </time>
            <div>
              <strong>{phrase}</strong>
              {detail && <p>{detail}</p>}
              <p className="muted">
                {UNNAMED_AUTHORS[actorRole] ??
                  `${actorName} · ${ROLE_NAMES[actorRole as keyof typeof ROLE_NAMES]}`}
              </p>
            </div>
          </li>
        );
      })}
    </ol>
  );
}
