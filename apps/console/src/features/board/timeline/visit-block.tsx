import { House, Store } from "lucide-react";
import { t } from "@/lib/i18n";
import { formatMinutes, MINUTE_MS, useTimeFormat } from "@/lib/time";
import { isLate } from "../../orders/order-status";
import type { LiveOrder } from "../board-state";
import { draggable } from "../drag";
import type { Select } from "../use-board-view";
import type { TimeScale } from "./scale";
import styles from "./timeline.module.css";
import type { Visit } from "./visits";

interface VisitBlockProps {
  visit: Visit;
  /** The order that represents the visit. */
  order: LiveOrder;
  scale: TimeScale;
  selected: boolean;
  canDrag: boolean;
  onSelect: Select;
}

/** A ride with its time at the door and its waiting. Under a drop-off, a line runs to the promised time. */
export function VisitBlock({ visit, order, scale, selected, canDrag, onSelect }: VisitBlockProps) {
  const { time } = useTimeFormat();
  const { leaveAt, arriveAt, waitFrom, doneAt, orderIds } = visit;
  const pickup = visit.kind === "PICKUP";
  const late = !pickup && isLate(order);
  const dueAt = Date.parse(order.dueAt);
  const whole = scale.extent(leaveAt, doneAt);
  if (whole === 0) return null;

  const share = (from: number, to: number) => ({ width: `${(100 * scale.extent(from, to)) / whole}%` });
  const others = orderIds.length > 1 ? ` +${orderIds.length - 1}` : "";
  const name = `#${order.number}${others}`;
  const waitMinutes = (doneAt - waitFrom) / MINUTE_MS;
  const summary = pickup
    ? t("Pick up {name} at {merchant}, {time}{wait}", {
        name,
        merchant: order.merchant?.name ?? t("the merchant"),
        time: time(doneAt),
        wait:
          waitMinutes >= 0.5 ? t(", after waiting {minutes}", { minutes: formatMinutes(waitMinutes) }) : "",
      })
    : t("Deliver {name} at {time}, {outlook}", {
        name,
        time: time(order.eta ?? doneAt),
        outlook: late
          ? t("{minutes} late", { minutes: formatMinutes(order.lateMinutes) })
          : t("due {time}", { time: time(dueAt) }),
      });
  const Icon = pickup ? Store : House;
  const flags = { "data-late": late ? "" : undefined, "data-selected": selected ? "" : undefined };

  return (
    <>
      {/* The keyboard reaches the same stops through the rider's panel. */}
      <div
        role="button"
        tabIndex={-1}
        title={summary}
        className={styles.visit}
        style={scale.between(leaveAt, doneAt)}
        data-kind={visit.kind}
        {...flags}
        onClick={() => onSelect({ order: order.id })}
        {...(canDrag &&
          draggable({
            kind: "order",
            value: order.id,
            label: t("Order #{number}", { number: order.number }),
          }))}
      >
        <span className={styles.ride}>
          <Icon size={11} aria-hidden />
          <span>#{order.number}</span>
          {pickup && (
            <bdi>
              {others} {order.merchant?.name}
            </bdi>
          )}
        </span>
        <span className={styles.door} style={share(arriveAt, waitFrom)} />
        <span className={styles.wait} style={share(waitFrom, doneAt)} />
      </div>
      {!pickup && (
        <>
          <span
            className={styles.slack}
            style={scale.between(Math.min(doneAt, dueAt), Math.max(doneAt, dueAt))}
            {...flags}
          />
          {scale.includes(dueAt) && (
            <span
              className={styles.promise}
              style={scale.at(dueAt)}
              title={t("#{number} is promised for {time}", { number: order.number, time: time(dueAt) })}
              {...flags}
            />
          )}
        </>
      )}
    </>
  );
}
