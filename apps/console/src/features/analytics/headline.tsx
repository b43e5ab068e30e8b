import { formatMeanMinutes, formatNumber, formatPercent } from "@/lib/format";
import { Card, Stat } from "@/ui";
import styles from "./analytics.module.css";
import type { Figures } from "./documents";

export function Headline({ total }: { total: Figures }) {
  const { actual, planned } = total;
  return (
    <Card>
      <div className={styles.headline} role="group" aria-label="Actual figures">
        <Stat
          label="Delivered"
          value={formatNumber(total.deliveredCount)}
          hint={`of ${formatNumber(total.placedCount)} placed`}
        />
        <Stat
          label="On time"
          value={formatPercent(actual.onTimeShare, 1)}
          hint={`Planned ${formatPercent(planned.onTimeShare, 1)}`}
        />
        <Stat
          label="Click-to-door"
          value={formatMeanMinutes(actual.deliveryMinutes)}
          hint={`Planned ${formatMeanMinutes(planned.deliveryMinutes)}`}
        />
        <Stat
          label="Rider wait an order"
          value={formatMeanMinutes(actual.waitMinutesPerOrder)}
          hint={`Planned ${formatMeanMinutes(planned.waitMinutesPerOrder)}`}
        />
        <Stat
          label="Km an order"
          value={formatNumber(actual.kmPerOrder, 2)}
          hint={`Planned ${formatNumber(planned.kmPerOrder, 2)}`}
        />
        <Stat
          label="Penalty per order"
          value={formatNumber(total.costPerOrder, 2)}
          hint={`Points, not money. ${formatNumber(total.cost.total)} in all`}
        />
      </div>
    </Card>
  );
}
