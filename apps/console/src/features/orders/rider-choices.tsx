import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { formatMinutes, useTimeFormat } from "@/lib/time";
import { RiderAvatar } from "@/map";
import { Badge, cx } from "@/ui";
import { isLate } from "./order-status";
import styles from "./orders.module.css";
import type { Offer } from "./use-offers";

/** A rider found by name comes with no figures. */
export type RiderChoice = Pick<Offer, "rider" | "current"> & Partial<Offer>;

interface RiderChoicesProps {
  choices: readonly RiderChoice[];
  chosenId?: string;
  onChoose?: (riderId: string) => void;
}

export function RiderChoices({ choices, chosenId, onChoose }: RiderChoicesProps) {
  const { time } = useTimeFormat();
  if (choices.length === 0) return null;
  return (
    <div role="group" aria-label={t("Riders")}>
      {choices.some(({ eta }) => eta) && (
        <div className={cx(styles.choice, styles.columns)} aria-hidden>
          <span>{t("Rider")}</span>
          <span>{t("ETA")}</span>
          <span>{t("Adds")}</span>
        </div>
      )}
      {choices.map(({ rider, current, eta, addedCost, lateMinutes = 0 }) => (
        <button
          key={rider.id}
          type="button"
          className={styles.choice}
          disabled={current || !onChoose}
          aria-pressed={chosenId === undefined ? undefined : rider.id === chosenId}
          onClick={() => onChoose?.(rider.id)}
        >
          <span className={styles.who}>
            <RiderAvatar rider={rider} />
            <bdi className="truncate">{rider.name}</bdi>
            {current && <Badge tone="accent">{t("Has it")}</Badge>}
          </span>
          {eta && (
            <>
              <span data-late={isLate({ lateMinutes }) ? "" : undefined}>
                <span className="sr-only">{t("ETA")}</span> {time(eta)}{" "}
                {isLate({ lateMinutes }) && (
                  <small>{t("{minutes} late", { minutes: formatMinutes(lateMinutes) })}</small>
                )}
              </span>
              <span>
                <span className="sr-only">{t("adds a cost of")}</span> {formatNumber(addedCost, 2)}
              </span>
            </>
          )}
        </button>
      ))}
    </div>
  );
}
