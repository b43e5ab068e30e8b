import { MapPin, Store } from "lucide-react";
import { useNow } from "@/lib/clock";
import { formatDistance } from "@/lib/format";
import { formatMinutes, minutesBetween, useTimeFormat, type TimeFormat } from "@/lib/time";
import type { Order, Rider } from "./documents";
import { HEAD_BACK, PlaceCard, type Instruction } from "./place-card";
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
        ? t("Early: wait")
        : wait > 0 && !rider.leg
          ? t("Leave in {minutes}", { minutes: formatMinutes(Math.ceil(wait)) })
          : t("Go now");
      return {
        tone: text === t("Go now") ? "accent" : "warn",
        text,
        detail: t("Not before {time}", { time: time(deliverFrom) }),
      };
    }
    return {
      tone: hasArrived(rider) ? "good" : "accent",
      text: hasArrived(rider) ? t("At the door") : t("Go now"),
      detail: t("Promised by {time}", { time: time(order.dueAt) }),
    };
  }
  if (hasArrived(rider)) {
    return visit.every((stop) => stop.order.kitchenState === "READY")
      ? { tone: "good", text: t("The food is ready") }
      : { tone: "warn", text: t("Wait for the food") };
  }
  const movingTo = rider.leg?.kind === "MOVE" && rider.leg.merchant;
  if (movingTo && movingTo.id === rider.returnsTo?.id) return HEAD_BACK;
  if (movingTo && isWaitingToLeave(rider, visit, now))
    return { tone: "info", text: t("Move closer"), detail: t("Wait near {name}", { name: movingTo.name }) };
  if (!isWaitingToLeave(rider, visit, now))
    return {
      tone: "accent",
      text: t("Go now"),
      detail: t("Arrive about {time}", { time: time(Math.max(now, Date.parse(arriveAt))) }),
    };
  return {
    tone: "neutral",
    text: t("Leave in {minutes}", { minutes: formatMinutes(Math.ceil(minutesBetween(now, leaveAt))) }),
    detail: t("at {time}", { time: time(leaveAt) }),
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
  const distance =
    hasArrived(rider) || km < 0.05 || (kind === "DROPOFF" && order.addressUnclear)
      ? ""
      : ` · ${formatDistance(km)}`;
  const place = { at, instruction: instructionFor(rider, visit, now, format), vehicle: rider.vehicle };

  if (kind === "DROPOFF") {
    return (
      <PlaceCard
        {...place}
        icon={MapPin}
        purpose={t("Deliver") + distance}
        name={dropoffName(order)}
        detail={order.address && order.customerName}
        note={order.note}
        unpinnedAddress={order.addressUnclear ? order.address : null}
        isEstimate={order.doorEstimated}
        phone={order.customerPhone}
      >
        <ul className={styles.list}>
          <li>
            <OrderItems order={order} />
            {Boolean(order.cashToCollect) && (
              <strong className={styles.food} data-tone="warn">
                {t("Collect {amount}", { amount: money.format(order.cashToCollect) })}
              </strong>
            )}
          </li>
          {order.trackingUrl && order.customerPhone && (
            <li>
              <SendLink order={order} merchantName={order.merchant.name} size="lg" />
            </li>
          )}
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
      purpose={
        t("Pick up {count, plural, one {# order} other {# orders}}", { count: visit.length }) + distance
      }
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
                aria-label={t("Take order {number}", { number: order.number })}
                checked={!skipped.includes(order.id)}
                onChange={({ target }) =>
                  onSkip(target.checked ? skipped.filter((id) => id !== order.id) : [...skipped, order.id])
                }
              />
            )}
            <OrderItems order={order} />
            {order.kitchenState === "READY" ? (
              <span className={styles.food} data-tone="good">
                {t("Ready")}
              </span>
            ) : (
              <span className={styles.food} data-tone="neutral">
                {t("Ready about {time}", { time: format.time(order.readyEstimate?.median) })}
              </span>
            )}
          </li>
        ))}
      </ul>
    </PlaceCard>
  );
}

export const dropoffName = ({ address, customerName, number }: Order) =>
  address ?? customerName ?? t("Customer of #{number}", { number });

function OrderItems({ order }: { order: Order }) {
  return (
    <div>
      <strong className={styles.number}>#{order.number}</strong>
      {order.items && <p dir="auto">{order.items}</p>}
    </div>
  );
}
