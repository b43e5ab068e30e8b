import { MapPin, Store } from "lucide-react";
import { useNow } from "@/lib/clock";
import { formatNumber, plural } from "@/lib/format";
import { formatMinutes, minutesBetween, useTimeFormat, type TimeFormat } from "@/lib/time";
import type { Order, Rider } from "./documents";
import { Place, type Cue } from "./place";
import styles from "./rider.module.css";
import type { Visit } from "./taps";

export const hasArrived = ({ leg }: Rider) => leg !== null && leg.kind !== "MOVE" && leg.arrived;

/** A rider who has not been told to go is held, so as to meet the food. Their route may still change. */
export function isHeld({ leg }: Rider, [stop]: Visit, now: number): boolean {
  return stop.kind === "PICKUP" && leg?.kind !== "PICKUP" && minutesBetween(now, stop.leaveAt) > 0;
}

function cueFor(rider: Rider, visit: Visit, now: number, { time }: TimeFormat): Cue {
  const [{ kind, leaveAt, arriveAt, order }] = visit;
  if (kind === "DROPOFF") {
    return {
      tone: hasArrived(rider) ? "good" : "accent",
      order: hasArrived(rider) ? "At the door" : "Go now",
      detail: `Promised by ${time(order.dueAt)}`,
    };
  }
  if (hasArrived(rider)) {
    return visit.every((stop) => stop.order.kitchenState === "READY")
      ? { tone: "good", order: "The food is ready" }
      : { tone: "warn", order: "Wait for the food" };
  }
  if (!isHeld(rider, visit, now))
    return {
      tone: "accent",
      order: "Go now",
      detail: `Arrive about ${time(Math.max(now, Date.parse(arriveAt)))}`,
    };
  return {
    tone: "neutral",
    order: `Leave in ${formatMinutes(Math.ceil(minutesBetween(now, leaveAt)))}`,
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
  const [{ kind, at, km, order }] = visit;
  const distance = hasArrived(rider) || km < 0.05 ? "" : ` · ${formatNumber(km, 1)} km`;
  const place = { at, cue: cueFor(rider, visit, now, format), vehicle: rider.vehicle };

  if (kind === "DROPOFF") {
    return (
      <Place
        {...place}
        icon={MapPin}
        purpose={`Deliver${distance}`}
        name={doorOf(order)}
        detail={order.address && order.customerName}
        note={order.note}
        phone={order.customerPhone}
      >
        <ul className={styles.list}>
          <li>
            <Bag order={order} />
          </li>
        </ul>
      </Place>
    );
  }
  const choosing = visit.length > 1 && hasArrived(rider);
  const { name, address, phone } = order.merchant;
  return (
    <Place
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
            <Bag order={order} />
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
    </Place>
  );
}

export const doorOf = ({ address, customerName, number }: Order) =>
  address ?? customerName ?? `Customer of #${number}`;

function Bag({ order }: { order: Order }) {
  return (
    <div>
      <strong className={styles.number}>#{order.number}</strong>
      {order.items && <p dir="auto">{order.items}</p>}
    </div>
  );
}
