import { MapPin, Store } from "lucide-react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { dropoffName } from "./next-stop";
import styles from "./rider.module.css";
import type { Visit } from "./taps";

export function LaterStops({ visits }: { visits: readonly Visit[] }) {
  const { time } = useTimeFormat();
  if (visits.length === 0) return null;
  return (
    <section className={styles.later}>
      <h2>{t("After that")}</h2>
      <div className={styles.card}>
        <ol className={styles.list}>
          {visits.map((visit) => {
            const [{ kind, order, arriveAt }] = visit;
            const pickup = kind === "PICKUP";
            return (
              <li key={kind + order.id}>
                <span className={styles.icon}>
                  {pickup ? <Store size={18} aria-hidden /> : <MapPin size={18} aria-hidden />}
                </span>
                <div>
                  <strong>{pickup ? order.merchant.name : dropoffName(order)}</strong>
                  <p>
                    {pickup ? t("Pick up") : t("Deliver")}{" "}
                    {visit.map((stop) => `#${stop.order.number}`).join(", ")}
                  </p>
                </div>
                <span className="num muted">{time(arriveAt)}</span>
              </li>
            );
          })}
        </ol>
      </div>
    </section>
  );
}
