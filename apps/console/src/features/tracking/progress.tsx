import { Check } from "lucide-react";
import { useDayTime, useNow } from "@/lib/clock";
import { formatMinutes, MINUTE_MS, minutesBetween, useTimeFormat, type Instant } from "@/lib/time";
import type { Tracking } from "./documents";
import styles from "./tracking.module.css";
import { rich, t } from "@/lib/i18n";

const ENDINGS: Partial<Record<Tracking["state"], string>> = {
  CANCELLED: t("This order was cancelled"),
  REFUSED: t("This order was turned down at the door"),
  FAILED: t("We could not deliver this order"),
};

const NOTICEABLY_LATE_MINUTES = 3;

function headline({ state, kitchenState, riderName, riderAt, deliverFrom }: Tracking): string {
  if (state === "DELIVERED") return t("Delivered. Enjoy!");
  if (state === "PICKED_UP")
    return riderAt
      ? t("{riderName} is on the way to you", { riderName: riderName ?? t("Your rider") })
      : t("Your order has been picked up");
  return (
    ENDINGS[state] ??
    {
      RECEIVED: deliverFrom ? t("Your order is booked") : t("The kitchen has your order"),
      PREPARING: t("Your food is being prepared"),
      READY: t("Your food is ready for the rider"),
    }[kitchenState]
  );
}

export function Progress({ tracking }: { tracking: Tracking }) {
  const { number, merchantName, state, closedAt, deliveryPin } = tracking;
  return (
    <>
      <div aria-live="polite">
        <p className="muted">
          {rich("Order #{number} from {merchantName}", { number, merchantName: <bdi>{merchantName}</bdi> })}
        </p>
        <h1>{headline(tracking)}</h1>
      </div>
      {!closedAt && <Arrival tracking={tracking} />}
      {!closedAt && deliveryPin && (
        <p className={styles.eta} data-tone="info">
          <span>{rich("Tell the rider this PIN: <b>{pin}</b>", { pin: deliveryPin })}</span>
        </p>
      )}
      {ENDINGS[state] ? (
        <p>{t("If you did not expect this, get in touch with whoever took your order.")}</p>
      ) : (
        <Steps tracking={tracking} />
      )}
    </>
  );
}

function Arrival({
  tracking: { eta, etaLow, etaHigh, deliverFrom, dueAt, timeZone, timeUnclear },
}: {
  tracking: Tracking;
}) {
  const { time } = useTimeFormat(timeZone);
  const now = useNow();
  const { timeWindow } = useDayTime(timeZone);
  /** Keeps a line from breaking inside these times, as it would before "AM". */
  const unbroken = (text: string, ...instants: Instant[]) =>
    instants.map(time).reduce((all, one) => all.replaceAll(one, one.replaceAll(" ", "\u00a0")), text);
  if (timeUnclear)
    return (
      <p className={styles.eta} data-tone="neutral">
        {t("The delivery time is being confirmed")}
      </p>
    );
  if (deliverFrom && (!eta || minutesBetween(now, eta) > 60))
    return (
      <p className={styles.eta} data-tone="accent">
        <span>
          {rich("Booked for {time}", {
            time: (
              <strong className="num">{unbroken(timeWindow(deliverFrom, dueAt), deliverFrom, dueAt)}</strong>
            ),
          })}
        </span>
      </p>
    );
  if (!eta || !etaLow || !etaHigh) {
    return (
      <p className={styles.eta} data-tone="neutral">
        <span>{rich("Promised by {time}", { time: <strong className="num">{time(dueAt)}</strong> })}</span>{" "}
        <span>{t("Finding a rider")}</span>
      </p>
    );
  }
  const [from, to] = [wholeMinute(Math.floor, etaLow), wholeMinute(Math.ceil, etaHigh)];
  // The middle of the window, unlike the ETA, does not move with every plan.
  const late = minutesBetween(dueAt, Math.max(now, (from + to) / 2)) >= NOTICEABLY_LATE_MINUTES;
  const [least, most] = [Math.floor(minutesBetween(now, from)), Math.ceil(minutesBetween(now, to))];
  return (
    <p className={styles.eta} data-tone={late ? "warn" : "accent"}>
      <span>
        {late ? t("Running late, sorry. Now") : t("Arriving")}{" "}
        <strong className="num">{unbroken(`${time(from)}–${time(to)}`, from, to)}</strong>
      </span>{" "}
      <span className="num">
        {most <= 1
          ? t("Any moment")
          : least < 1
            ? t("within {minutes}", { minutes: formatMinutes(most) })
            : t("in {least}–{most} min", { least, most })}
      </span>
    </p>
  );
}

function wholeMinute(round: (minutes: number) => number, time: string): number {
  return round(Date.parse(time) / MINUTE_MS) * MINUTE_MS;
}

function Steps({
  tracking: { state, kitchenState, placedAt, pickedUpAt, closedAt, timeZone },
}: {
  tracking: Tracking;
}) {
  const { time } = useTimeFormat(timeZone);
  const steps = [
    { name: t("Ordered"), reached: true, at: placedAt },
    { name: t("Being prepared"), reached: kitchenState !== "RECEIVED" },
    { name: t("Picked up"), reached: pickedUpAt !== null, at: pickedUpAt },
    { name: t("Delivered"), reached: state === "DELIVERED", at: closedAt },
  ];
  const current = steps.findLast(({ reached }) => reached);
  return (
    <ol className={styles.steps} aria-label={t("Progress")}>
      {steps.map((step) => (
        <li key={step.name} data-reached={step.reached} aria-current={step === current ? "step" : undefined}>
          <span className={styles.dot}>
            {step.reached && <Check size={14} strokeWidth={3} aria-hidden />}
          </span>
          {step.name}
          {step.at && (
            <time className="num" dateTime={step.at}>
              {time(step.at)}
            </time>
          )}
        </li>
      ))}
    </ol>
  );
}
