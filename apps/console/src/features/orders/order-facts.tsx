import Link from "next/link";
import type { ReactNode } from "react";
import { useDayTime, useNow } from "@/lib/clock";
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
  const { time, day, date } = useTimeFormat();
  const today = date(useNow(60_000));
  const dayOf = (instant: string | null) =>
    instant && date(instant) !== today && <small className={styles.day}>{day(instant)}</small>;
  const end = order.closedAt ?? order.eta;
  return (
    <dl className={styles.times}>
      <div>
        <dt>{t("Placed")}</dt>
        <dd>
          {time(order.placedAt)} {dayOf(order.placedAt)}
        </dd>
      </div>
      <div>
        <dt>{t("Promised")}</dt>
        <dd>
          {time(order.dueAt)} {dayOf(order.dueAt)}
        </dd>
      </div>
      <div data-late={isLate(order) ? "" : undefined}>
        <dt>{order.closedAt ? DELIVERY_STATUS[order.state].label : "ETA"}</dt>
        <dd>
          {time(end)}{" "}
          {isLate(order) && (
            <small>{t("{minutes} late", { minutes: formatMinutes(order.lateMinutes) })}</small>
          )}
          {dayOf(end)}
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
    ? t("Ready at {time}", { time: time(order.readyAt) })
    : forecast &&
      !order.booked && (
        <>
          {t("Expected {time}", { time: time(forecast.median) })}{" "}
          <div className="muted">
            {t("Likely {from} to {to}", { from: time(forecast.low), to: time(forecast.high) })}
          </div>
        </>
      );
  return (
    <Facts
      items={[
        [t("Window"), order.deliverFrom && timeWindow(order.deliverFrom, order.dueAt)],
        [t("Merchant"), contact(merchant.name, merchant.phone)],
        [t("Start cooking"), isStartDelayed(order) && dayTime(order.startCookingAt)],
        [t("Food"), ready],
        [t("Put back"), order.delayMinutes > 0 && formatMinutes(order.delayMinutes)],
        [
          t("Rider"),
          rider
            ? contact(
                <Link href={{ pathname: "/", query: { rider: rider.id } }} shallow>
                  {rider.name}
                </Link>,
                rider.phone,
              )
            : order.unassignedMessage,
        ],
        [t("At merchant"), order.riderEta && time(order.riderEta)],
        [t("Picked up"), order.pickedUpAt && time(order.pickedUpAt)],
        [t("Customer"), contact(order.customerName, order.customerPhone)],
        [t("Address"), order.address],
        [
          t("Door"),
          order.doorEstimated
            ? t("Estimated: the number is not on the map")
            : order.pinnedByCustomer && t("Pinned by the customer"),
        ],
        [t("Items"), order.items],
        [t("Size"), order.size > 1 && order.size],
        [
          t("In the bag"),
          order.bagLimitMinutes &&
            t("At most {minutes}{excess}", {
              minutes: formatMinutes(order.bagLimitMinutes),
              excess: order.overBagMinutes
                ? t(", and {minutes} over", { minutes: formatMinutes(Math.ceil(order.overBagMinutes)) })
                : "",
            }),
        ],
        [t("Rider must have"), formatTags([...new Set([...merchant.needs, ...order.needs])])],
        [t("Note"), order.note],
        [t("Cash to collect"), amount(order.cashToCollect)],
        [t("Cash taken"), amount(order.cashCollected)],
        [t("Tip"), amount(order.tip)],
        [t("Fee"), amount(order.fee)],
        [t("Rider’s pay"), amount(order.riderPay || null)],
        [t("Proof"), proof(order)],
        [t("Reason"), order.closeReason],
        [t("External id"), !order.externalId?.startsWith("phone-") && order.externalId],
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
