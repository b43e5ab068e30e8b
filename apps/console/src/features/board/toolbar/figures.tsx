import { formatNumber, formatPercent } from "@/lib/format";
import { useTimeFormat } from "@/lib/time";
import type { ShiftFigures } from "../subscription";
import styles from "./toolbar.module.css";
import { useMoney } from "@/lib/money";
import { MoneyFigures } from "../../money/summary";

/** This shift's actual figures, not planned ones. */
export function Figures({ figures }: { figures: ShiftFigures | null }) {
  const { dateTime } = useTimeFormat();
  const shown: [label: string, value: string, meaning: string, unit?: string][] = [
    ["Delivered", formatNumber(figures?.delivered), "Orders delivered"],
    ["On time", formatPercent(figures?.onTimeShare), "Deliveries made by their promise"],
    [
      "Click-to-door",
      formatNumber(figures?.clickToDoorMinutes, 1),
      "Mean time from placing to delivery",
      "min",
    ],
    ["Rider wait", formatNumber(figures?.riderWaitMinutes, 1), "Mean wait for food at the merchant", "min"],
    ["Ridden", formatNumber(figures?.km, (figures?.km ?? 0) < 100 ? 1 : 0), "Distance ridden", "km"],
    [
      "Penalty per order",
      formatNumber(figures?.costPerOrder, 2),
      "Not money: points for distance, waiting and lateness, by the zone’s weights. Lower is better. The mean",
      "points",
    ],
  ];
  return (
    <section aria-label="This shift’s figures">
      <dl className={styles.figures}>
        {shown.map(([label, value, meaning, unit]) => (
          <div key={label} title={`${meaning} since ${dateTime(figures?.since)}`}>
            <dt>{label}</dt>
            <dd>
              {value} {value !== "–" && unit && <small>{unit}</small>}
            </dd>
          </div>
        ))}
        {useMoney().usesMoney && <MoneyFigures />}
      </dl>
    </section>
  );
}
