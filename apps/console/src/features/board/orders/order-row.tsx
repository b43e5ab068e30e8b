import { Square, SquareCheck } from "lucide-react";
import type { ComponentProps } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { formatMinutes, useTimeFormat, type Instant } from "@/lib/time";
import { cx } from "@/ui";
import { OrderBadges } from "../../orders/order-badges";
import { isLate } from "../../orders/order-status";
import type { LiveOrder } from "../board-state";
import styles from "./orders.module.css";

export interface ListedOrder extends Pick<
  LiveOrder,
  "id" | "number" | "state" | "kitchenState" | "pinned" | "dueAt" | "lateMinutes"
> {
  merchant: { name: string } | undefined;
  rider: { name: string } | null | undefined;
  /** When it is expected, or when it ended. */
  eta: string | null | undefined;
  overBagMinutes?: number | null;
  booked?: boolean;
  addressUnclear?: boolean;
  timeUnclear?: boolean;
  deliverFrom?: string | null;
}

interface OrderRowProps extends ComponentProps<"div"> {
  order: ListedOrder;
  /** Undefined if it cannot be ticked. */
  ticked?: boolean;
}

export function OrderRow({ order, ticked, ...rest }: OrderRowProps) {
  const { time, day, date } = useTimeFormat();
  const now = useNow(60_000);
  const shown = order.booked ? order.deliverFrom : order.eta;
  /** With its day, unless that is the day of `other`. */
  const timeBeside = (instant: Instant | null | undefined, other: Instant) =>
    instant && date(instant) !== date(other) ? `${day(instant)}, ${time(instant)}` : time(instant);
  const TickIcon = ticked ? SquareCheck : Square;
  const late = isLate(order);
  return (
    <div role="option" aria-checked={ticked} className={styles.row} {...rest}>
      <span className={styles.line}>
        {ticked !== undefined && <TickIcon size={15} aria-hidden />}
        <strong className="num">#{order.number}</strong>
        <bdi className="truncate">{order.merchant?.name}</bdi>
      </span>
      <strong className={cx(styles.time, late && styles.late)}>
        {order.booked ? `${day(shown)}, ${time(shown)}` : timeBeside(shown, now)}
      </strong>
      <span className={cx(styles.line, styles.minor)}>
        <OrderBadges order={order} brief />
        <bdi className="truncate">{order.rider?.name}</bdi>
      </span>
      <span className={cx(styles.time, styles.minor, late && styles.late)}>
        {late
          ? t("{minutes} late", { minutes: formatMinutes(order.lateMinutes) })
          : t("due {time}", { time: timeBeside(order.dueAt, shown ?? now) })}
      </span>
    </div>
  );
}
