import Link from "next/link";
import type { ReactNode } from "react";
import { useDayTime } from "@/lib/clock";
import { formatTags } from "@/lib/tags";
import { formatMinutes, useTimeFormat } from "@/lib/time";
import { Facts } from "@/ui";
import { DELIVERY_STATUS, isLate, isStartDelayed } from "./order-status";
import styles from "./orders.module.css";
import { PhoneLink } from "./phone-link";
import type { OrderDetail } from "./use-order";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { PROOF_METHODS } from "@/lib/proof-methods";
import { ProofButton } from "./proof-button";

export function OrderTimes({ order }: { order: OrderDetail }) {
  const { time } = useTimeFormat();
  return (
    <dl className={styles.times}>
      <div>
        <dt>Placed</dt>
        <dd>{time(order.placedAt)}</dd>
      </div>
      <div>
        <dt>Promised</dt>
        <dd>{time(order.dueAt)}</dd>
      </div>
      <div data-late={isLate(order) ? "" : undefined}>
        <dt>{order.closedAt ? DELIVERY_STATUS[order.state].label : "ETA"}</dt>
        <dd>
          {time(order.closedAt ?? order.eta)}{" "}
          {isLate(order) && <small>{formatMinutes(order.lateMinutes)} late</small>}
        </dd>
      </div>
    </dl>
  );
}

export function OrderFacts({ order }: { order: OrderDetail }) {
  const { time } = useTimeFormat();
  const { dayTime, timeWindow } = useDayTime();
  const { format } = useMoney();
  const amount = (value: number | null) => value !== null && format(value);
  const { merchant, rider, readyEstimate: forecast } = order;
  const ready = order.readyAt
    ? `Ready at ${time(order.readyAt)}`
    : forecast &&
      !order.booked && (
        <>
          Expected {time(forecast.median)}{" "}
          <div className="muted">
            Likely {time(forecast.low)} to {time(forecast.high)}
          </div>
        </>
      );
  return (
    <Facts
      items={[
        ["Window", order.deliverFrom && timeWindow(order.deliverFrom, order.dueAt)],
        ["Merchant", contact(merchant.name, merchant.phone)],
        ["Start cooking", isStartDelayed(order) && dayTime(order.startCookingAt)],
        ["Food", ready],
        ["Put back", order.delayMinutes > 0 && formatMinutes(order.delayMinutes)],
        [
          "Rider",
          rider
            ? contact(
                <Link href={{ pathname: "/", query: { rider: rider.id } }} shallow>
                  {rider.name}
                </Link>,
                rider.phone,
              )
            : order.unassignedMessage,
        ],
        ["At merchant", order.riderEta && time(order.riderEta)],
        ["Picked up", order.pickedUpAt && time(order.pickedUpAt)],
        ["Customer", contact(order.customerName, order.customerPhone)],
        ["Address", order.address],
        ["Items", order.items],
        ["Size", order.size > 1 && order.size],
        [
          "In the bag",
          order.bagLimitMinutes &&
            `At most ${formatMinutes(order.bagLimitMinutes)}${order.overBagMinutes ? `, and ${formatMinutes(Math.ceil(order.overBagMinutes))} over` : ""}`,
        ],
        ["Rider must have", formatTags([...new Set([...merchant.needs, ...order.needs])])],
        ["Note", order.note],
        ["Cash to collect", amount(order.cashToCollect)],
        ["Cash taken", amount(order.cashCollected)],
        ["Tip", amount(order.tip)],
        ["Fee", amount(order.fee)],
        ["Rider’s pay", amount(order.riderPay || null)],
        ["Proof", proof(order)],
        ["Reason", order.closeReason],
        ["External id", order.externalId],
      ]}
    />
  );
}

function proof({ id, state, proofMethod, proofSkipped }: OrderDetail) {
  if (proofMethod === "NONE") return null;
  const name = PROOF_METHODS[proofMethod];
  if (proofSkipped) return t("{method}: not given", { method: name });
  return state === "DELIVERED" && proofMethod !== "PIN" ? <ProofButton orderId={id} label={name} /> : name;
}

function contact(name: ReactNode, phone: string | null) {
  return (
    (name ?? phone) && (
      <>
        <bdi>{name}</bdi>{" "}
        {phone && (
          <div>
            <PhoneLink phone={phone} />
          </div>
        )}
      </>
    )
  );
}
