import { MapPin, Store } from "lucide-react";
import { useNow } from "@/lib/clock";
import { formatNumber, plural } from "@/lib/format";
import { formatMinutes, minutesBetween, useTimeFormat, type TimeFormat } from "@/lib/time";
import type { Order, Rider } from "./documents";
import { PlaceCard, type Instruction } from "./place-card";
import styles from "./rider.module.css";
import type { Visit } from "./taps";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { SendLink } from "../orders/send-link";

export const hasArrived = ({ leg }: Rider) => leg !== null && leg.kind !== "MOVE" && leg.arrived;

/** True while the rider should wait, so as to arrive when the food is ready. The route may still change. */
export function isWaitingToLeave({ leg }: Rider, [stop]: Visit, now: number): boolean {
  return stop.kind === "PICKUP" && leg?.kind !== "PICKUP" && minutesBetween(now, stop.leaveAt) > 0;
}

function instructionFor(rider: Rider, visit: Visit, now: number, { time }: TimeFormat): Instruction {
  const [{ kind, leaveAt, arriveAt, order }] = visit;
  if (kind === "DROPOFF") {
    const { deliverFrom } = order;
    if (deliverFrom && minutesBetween(now, deliverFrom) > 0) {
      const wait = minutesBetween(now, leaveAt);
      const text = hasArrived(rider)
        ? "Early: wait"
        : wait > 0 && !rider.leg
          ? `Leave in ${formatMinutes(Math.ceil(wait))}`
          : "Go now";
      return { tone: text === "Go now" ? "accent" : "warn", text, detail: `Not before ${time(deliverFrom)}` };
    }
    return {
      tone: hasArrived(rider) ? "good" : "accent",
      text: hasArrived(rider) ? "At the door" : "Go now",
      detail: `Promised by ${time(order.dueAt)}`,
    };
  }
  if (hasArrived(rider)) {
    return visit.every((stop) => stop.order.kitchenState === "READY")
      ? { tone: "good", text: "The food is ready" }
      : { tone: "warn", text: "Wait for the food" };
  }
  if (!isWaitingToLeave(rider, visit, now))
    return {
      tone: "accent",
      text: "Go now",
      detail: `Arrive about ${time(Math.max(now, Date.parse(arriveAt)))}`,
    };
  return {
    tone: "neutral",
    text: `Leave in ${formatMinutes(Math.ceil(minutesBetween(now, leaveAt)))}`,
    detail: `at ${time(leaveAt)}`,
  };
}

interface NextStopProps {
  rider: Rider;
  visit: Visit;
  /** The orders of a pickup that are being left behind for now. */
  skipped: readonly string[];
  onSkip: (orderIds: string[]) => void;
}

export function NextStop({ rider, visit, skipped, onSkip }: NextStopProps) {
  const now = useNow();
  const format = useTimeFormat();
  const money = useMoney();
  const [{ kind, at, km, order }] = visit;
  const distance = hasArrived(rider) || km < 0.05 ? "" : ` · ${formatNumber(km, 1)} km`;
  const place = { at, instruction: instructionFor(rider, visit, now, format), vehicle: rider.vehicle };

  if (kind === "DROPOFF") {
    return (
      <PlaceCard
        {...place}
        icon={MapPin}
        purpose={`Deliver${distance}`}
        name={dropoffName(order)}
        detail={order.address && order.customerName}
        note={order.note}
        phone={order.customerPhone}
      >
        <ul className={styles.list}>
          <li>
            <OrderItems order={order} />
            {Boolean(order.cashToCollect) && <strong className={styles.food} data-tone="warn">{t("Collect {amount}", { amount: money.format(order.cashToCollect) })}</strong>}
          </li>
          {order.trackingUrl && order.customerPhone && <li><SendLink order={order} merchantName={order.merchant.name} size="lg" /></li>}
        </ul>
      </PlaceCard>
    );
  }
  const choosing = visit.length > 1 && hasArrived(rider);
  const { name, address, phone } = order.merchant;
  return (
    <PlaceCard
      {...place}
      icon={Store}
      purpose={`Pick up ${plural(visit.length, "order")}${distance}`}
      name={name}
      detail={address}
      phone={phone}
    >
      <ul className={styles.list}>
        {visit.map(({ order }) => (
          <li key={order.id}>
            {choosing && (
              <input
                type="checkbox"
                aria-label={`Take order ${order.number}`}
                checked={!skipped.includes(order.id)}
                onChange={({ target }) =>
                  onSkip(target.checked ? skipped.filter((id) => id !== order.id) : [...skipped, order.id])
                }
              />
            )}
            <OrderItems order={order} />
            {order.kitchenState === "READY" ? (
              <span className={styles.food} data-tone="good">
                Ready
              </span>
            ) : (
              <span className={styles.food} data-tone="neutral">
                Ready about {format.time(order.readyEstimate?.median)}
              </span>
            )}
          </li>
        ))}
      </ul>
    </PlaceCard>
  );
}

export const dropoffName = ({ address, customerName, number }: Order) =>
  address ?? customerName ?? `Customer of #${number}`;

function OrderItems({ order }: { order: Order }) {
  return (
    <div>
      <strong className={styles.number}>#{order.number}</strong>
      {order.items && <p dir="auto">{order.items}</p>}
    </div>
  );
}
