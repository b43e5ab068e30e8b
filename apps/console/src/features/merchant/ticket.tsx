import { Bike, Check, CircleDot, Flame, Pencil, Timer, Undo2 } from "lucide-react";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Badge, Button, cx, IconButton, type Tone } from "@/ui";
import { isStartDelayed, SHOP_WARNINGS } from "../orders/order-status";
import type { Order } from "./documents";
import { readyBy, type KitchenAction } from "./taps";
import { TicketButtons } from "./ticket-buttons";
import { AskForPin } from "../orders/ask-for-pin";
import styles from "./ticket.module.css";

const STATES = {
  RECEIVED: { label: t("New"), tone: "accent", icon: CircleDot },
  PREPARING: { label: t("Preparing"), tone: "neutral", icon: Flame },
  ALMOST_READY: { label: t("Almost ready"), tone: "info", icon: Timer },
  READY: { label: t("Ready"), tone: "good", icon: Check },
} as const;

/** A smaller slip is not worth a cook's attention. */
const NOTICEABLE_SLIP_MINUTES = 4;

export interface TicketProps {
  order: Order;
  now: number;
  onReport: (order: Order, action: KitchenAction) => void;
  onEdit: (orderId: string) => void;
  /** A smaller ticket, for the list of ready orders. */
  compact?: boolean;
}

export function Ticket({ order, now, onReport, onEdit, compact }: TicketProps) {
  const { time } = useTimeFormat();
  const ready = order.kitchenState === "READY";
  const {
    label,
    tone,
    icon: Icon,
  } = STATES[order.almostReadyAt && !ready ? "ALMOST_READY" : order.kitchenState];
  const target = readyBy(order);
  const left = target ? minutesBetween(now, target) : 0;
  const startIn = isStartDelayed(order) ? minutesBetween(now, order.startCookingAt) : 0;
  const delay = order.delayMinutes >= 1 && ` (+${Math.round(order.delayMinutes)})`;
  const waiting = startIn >= 1;
  const overdue = !waiting && !ready && left <= -1;

  return (
    <article
      className={cx(styles.ticket, compact && styles.compact)}
      aria-label={t("Order {number}", { number: order.number })}
    >
      <header className={styles.head} data-tone={overdue ? "bad" : waiting ? "neutral" : tone}>
        <div>
          <h3 className="num">#{order.number}</h3>
          <p>
            <Icon size={15} aria-hidden /> {isStartDelayed(order) && !waiting ? t("Start now") : label}{" "}
          </p>
        </div>
        {ready ? (
          <div className={cx(styles.time, "num")}>
            <span>{t("since")}</span> <strong>{time(order.readyAt)}</strong>
          </div>
        ) : waiting ? (
          <div className={cx(styles.time, "num")}>
            <strong>{t("Start in {minutes}", { minutes: formatMinutes(startIn) })}</strong>
            <span>
              {t("at {time}, ready by {ready}", { time: time(order.startCookingAt), ready: time(target) })}
              {delay}
            </span>
          </div>
        ) : (
          <div className={cx(styles.time, "num")}>
            <strong>
              {overdue
                ? t("{minutes} over", { minutes: formatMinutes(-left) })
                : left < 1
                  ? t("Now")
                  : formatMinutes(left)}
            </strong>
            <span>
              {t("Ready by {time}", { time: time(target) })}
              {delay}
            </span>
          </div>
        )}
      </header>
      <div className={styles.body}>
        <p className={styles.items}>
          {order.shopWarning && (
            <>
              <Badge tone="bad">{SHOP_WARNINGS[order.shopWarning]}</Badge>
              <br />
            </>
          )}
          {order.items ?? <span className="muted">{t("No items listed")}</span>}
          <small>
            {order.customerName && (
              <>
                <bdi>{order.customerName}</bdi> ·{" "}
              </>
            )}
            {order.deliverFrom
              ? t("booked for {from} to {to}", { from: time(order.deliverFrom), to: time(order.dueAt) })
              : t("ordered {time}", { time: time(order.placedAt) })}
          </small>
        </p>
        {order.canUndoKitchenReport && (
          <Button
            variant="ghost"
            icon={Undo2}
            className={styles.undo}
            onClick={() => onReport(order, { kind: "undo" })}
          >
            {t("Undo")}{" "}
          </Button>
        )}
        <EditButton order={order} onEdit={onEdit} />
      </div>
      <RiderLine order={order} now={now} />
      {order.addressUnclear && <AskForPin size="lg" className={styles.ask} orderId={order.id} />}
      {!compact &&
        (ready ? (
          <p className={styles.done}>
            <Check size={22} aria-hidden /> {t("Ready for the rider")}
          </p>
        ) : (
          <TicketButtons order={order} now={now} waiting={waiting} onReport={onReport} />
        ))}
      {order.pickupSlipMinutes >= NOTICEABLE_SLIP_MINUTES && (
        <p className={styles.slip} data-tone="warn" role="status">
          <strong>
            {t("Pickup is {minutes} later than the food.", {
              minutes: formatMinutes(order.pickupSlipMinutes),
            })}
          </strong>{" "}
          {order.kitchenState === "RECEIVED"
            ? t("No rider can come sooner, so there is no hurry.")
            : t("No rider can come sooner. Keep it warm.")}
        </p>
      )}
    </article>
  );
}

export function EditButton({
  order,
  onEdit,
}: Pick<TicketProps, "onEdit"> & { order: { id: string; number: number } }) {
  return (
    <IconButton
      icon={Pencil}
      label={t("Edit or cancel order {number}", { number: order.number })}
      className={styles.edit}
      onClick={() => onEdit(order.id)}
    />
  );
}

function arrivalOf(
  { riderArrivedAt, riderEta, kitchenState }: Order,
  now: number,
): [words: string, tone: Tone] {
  if (riderArrivedAt) {
    const waited = minutesBetween(riderArrivedAt, now);
    return [
      waited < 1 ? t("is here") : t("waiting {minutes}", { minutes: formatMinutes(waited) }),
      kitchenState === "READY" ? "good" : "warn",
    ];
  }
  if (!riderEta) return ["", "neutral"];
  const minutes = minutesBetween(now, riderEta);
  return minutes < 1
    ? [t("arriving"), "accent"]
    : [t("in {minutes}", { minutes: formatMinutes(minutes) }), "neutral"];
}

function RiderLine({ order, now }: Pick<TicketProps, "order" | "now">) {
  const [arrival, tone] = arrivalOf(order, now);
  return (
    <p className={styles.rider} data-tone={order.addressUnclear ? "warn" : tone}>
      <Bike size={18} aria-hidden />
      {order.rider ? (
        <>
          <strong className="truncate">{order.rider.name}</strong> <span className="num">{arrival}</span>
        </>
      ) : (
        <span>
          {order.addressUnclear ? t("No rider until its address is pinned") : t("Finding a rider…")}
        </span>
      )}
    </p>
  );
}
