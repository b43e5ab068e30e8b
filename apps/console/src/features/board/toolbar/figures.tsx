import { DISTANCE_UNIT, formatNumber, formatPercent, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import type { ShiftFigures } from "../subscription";
import styles from "./toolbar.module.css";
import { useMoney } from "@/lib/money";
import { MoneyFigures } from "../../money/summary";

/** This shift's actual figures, not planned ones. */
export function Figures({ figures }: { figures: ShiftFigures | null }) {
  const { dateTime } = useTimeFormat();
  const shown: [label: string, value: string, meaning: string, unit?: string][] = [
    [t("Delivered"), formatNumber(figures?.delivered), t("Orders delivered")],
    [
      t("On time"),
      formatPercent(figures?.onTimeShare),
      t("Deliveries made by their promise, and the mean promise,"),
      t("of {minutes} min", { minutes: formatNumber(figures?.promisedMinutes) }),
    ],
    [
      t("Click-to-door"),
      formatNumber(figures?.clickToDoorMinutes, 1),
      t("Mean time from placing to delivery"),
      t("min"),
    ],
    [
      t("Rider wait"),
      formatNumber(figures?.riderWaitMinutes, 1),
      t("Mean wait for food at the merchant"),
      t("min"),
    ],
    [
      t("Ridden"),
      formatNumber(localDistance(figures?.km), (figures?.km ?? 0) < 100 ? 1 : 0),
      t("Distance ridden"),
      DISTANCE_UNIT,
    ],
    [
      t("Penalty per order"),
      formatNumber(figures?.costPerOrder, 2),
      t(
        "Not money: points for distance, waiting and lateness, by the zone’s weights. Lower is better. The mean",
      ),
      t("points"),
    ],
  ];
  return (
    <section aria-label={t("This shift’s figures")}>
      <dl className={styles.figures}>
        {shown.map(([label, value, meaning, unit]) => (
          <div key={label} title={t("{meaning} since {time}", { meaning, time: dateTime(figures?.since) })}>
            <dt>{label}</dt>
            <dd>
              {value} {value !== "–" && unit && <small>{unit}</small>}
            </dd>
          </div>
        ))}
        {useMoney().usesMoney && <MoneyFigures hasDeliveries={Boolean(figures?.delivered)} />}
      </dl>
    </section>
  );
}
