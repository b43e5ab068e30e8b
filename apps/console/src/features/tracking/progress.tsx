import { Check } from "lucide-react";
import { useDayTime, useNow } from "@/lib/clock";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import type { Tracking } from "./documents";
import styles from "./tracking.module.css";

const ENDINGS: Partial<Record<Tracking["state"], string>> = {
  CANCELLED: "This order was cancelled",
  REFUSED: "This order was turned down at the door",
  FAILED: "We could not deliver this order",
};

const NOTICEABLY_LATE_MINUTES = 3;

function headline({ state, kitchenState, riderName, riderAt, deliverFrom }: Tracking): string {
  if (state === "DELIVERED") return "Delivered. Enjoy!";
  if (state === "PICKED_UP")
    return riderAt ? `${riderName ?? "Your rider"} is on the way to you` : "Your order has been picked up";
  return (
    ENDINGS[state] ??
    {
      RECEIVED: deliverFrom ? "Your order is booked" : "The kitchen has your order",
      PREPARING: "Your food is being prepared",
      READY: "Your food is ready for the rider",
    }[kitchenState]
  );
}

export function Progress({ tracking }: { tracking: Tracking }) {
  const { number, merchantName, state, closedAt } = tracking;
  return (
    <>
      <div aria-live="polite">
        <p className="muted">
          Order #{number} from <bdi>{merchantName}</bdi>
        </p>
        <h1>{headline(tracking)}</h1>
      </div>
      {!closedAt && <Arrival tracking={tracking} />}
      {ENDINGS[state] ? (
        <p>If you did not expect this, get in touch with whoever took your order.</p>
      ) : (
        <Steps tracking={tracking} />
      )}
    </>
  );
}

function Arrival({ tracking: { eta, deliverFrom, dueAt, timeZone } }: { tracking: Tracking }) {
  const { time } = useTimeFormat(timeZone);
  const now = useNow();
  const { timeWindow } = useDayTime(timeZone);
  if (deliverFrom && (!eta || minutesBetween(now, eta) > 60))
    return (
      <p className={styles.eta} data-tone="accent">
        <span>
          Booked for <strong className="num">{timeWindow(deliverFrom, dueAt)}</strong>
        </span>
      </p>
    );
  if (!eta) {
    return (
      <p className={styles.eta} data-tone="neutral">
        <span>
          Promised by <strong className="num">{time(dueAt)}</strong>
        </span>{" "}
        <span>Finding a rider</span>
      </p>
    );
  }
  const expected = Math.max(now, Date.parse(eta));
  const left = minutesBetween(now, expected);
  const late = minutesBetween(dueAt, expected) >= NOTICEABLY_LATE_MINUTES;
  return (
    <p className={styles.eta} data-tone={late ? "warn" : "accent"}>
      <span>
        {late ? "Running late, sorry. Now about" : "Arriving about"}{" "}
        <strong className="num">{time(expected)}</strong>
      </span>{" "}
      <span className="num">{left < 1 ? "Any moment" : `in ${formatMinutes(left)}`}</span>
    </p>
  );
}

function Steps({
  tracking: { state, kitchenState, placedAt, pickedUpAt, closedAt, timeZone },
}: {
  tracking: Tracking;
}) {
  const { time } = useTimeFormat(timeZone);
  const steps = [
    { name: "Ordered", reached: true, at: placedAt },
    { name: "Being prepared", reached: kitchenState !== "RECEIVED" },
    { name: "Picked up", reached: pickedUpAt !== null, at: pickedUpAt },
    { name: "Delivered", reached: state === "DELIVERED", at: closedAt },
  ];
  const current = steps.findLast(({ reached }) => reached);
  return (
    <ol className={styles.steps} aria-label="Progress">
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
