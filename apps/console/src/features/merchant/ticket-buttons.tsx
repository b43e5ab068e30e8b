import { t } from "@/lib/i18n";
import { minutesBetween } from "@/lib/time";
import { Button } from "@/ui";
import { useTapGuard } from "../offline/use-tap-guard";
import type { Order } from "./documents";
import type { KitchenAction } from "./taps";
import styles from "./ticket.module.css";

const DELAYS = [5, 10];
/** The kitchen is asked how the food is going from this long before its rider has to leave. */
const PROMPT_MINUTES = 3;

interface TicketButtonsProps {
  order: Order;
  now: number;
  /** The kitchen has been told not to start yet. */
  waiting: boolean;
  onReport: (order: Order, action: KitchenAction) => void;
}

/**
 * Every button keeps its place in every state, so that a second tap cannot land on another. Almost ready takes over the
 * place of Preparing, and for a moment takes no tap.
 */
export function TicketButtons({ order, now, waiting, onReport }: TicketButtonsProps) {
  const started = order.kitchenState === "PREPARING";
  const isSeen = useTapGuard(started);
  const { rider, riderLeavesAt, almostReadyAt } = order;
  const isAsked =
    !waiting && !almostReadyAt && !!riderLeavesAt && minutesBetween(now, riderLeavesAt) <= PROMPT_MINUTES;
  const almostReady = (
    <Button
      size="lg"
      className={styles.wrapping}
      variant={isAsked && started ? "primary" : "secondary"}
      disabled={!!almostReadyAt || !isSeen}
      onClick={() => onReport(order, { kind: "almostReady" })}
    >
      {t("Almost ready")}
    </Button>
  );
  return (
    <>
      <div className={styles.actions}>
        {DELAYS.map((minutes) => (
          <Button
            key={minutes}
            size="lg"
            className={styles.wrapping}
            onClick={() => onReport(order, { kind: "delay", minutes })}
          >
            {t("+{minutes} min", { minutes })}
          </Button>
        ))}
        {started ? (
          almostReady
        ) : (
          <Button
            size="lg"
            variant={waiting ? "secondary" : "primary"}
            onClick={() => onReport(order, { kind: "preparing" })}
          >
            {t("Preparing")}
          </Button>
        )}
        <Button
          size="lg"
          variant={started && !isAsked ? "primary" : "secondary"}
          onClick={() => onReport(order, { kind: "ready" })}
        >
          {t("Ready")}
        </Button>
      </div>
      {isAsked && rider && (
        <div className={styles.prompt} data-tone="accent" role="status">
          <p>
            {t("{name} has to leave soon. Tap Almost ready once the food is nearly done.", {
              name: rider.name,
            })}
          </p>
          {!started && almostReady}
        </div>
      )}
    </>
  );
}
