import {
  DISTANCE_PER_ORDER,
  formatMeanMinutes,
  formatNumber,
  formatPercent,
  localDistance,
} from "@/lib/format";
import { t } from "@/lib/i18n";
import { Card, Stat } from "@/ui";
import styles from "./analytics.module.css";
import type { Figures } from "./documents";

export function Headline({ total }: { total: Figures }) {
  const { actual, planned } = total;
  return (
    <Card>
      <div className={styles.headline} role="group" aria-label={t("Actual figures")}>
        <Stat
          label={t("Delivered")}
          value={formatNumber(total.deliveredCount)}
          hint={t("of {placedCount} placed", { placedCount: formatNumber(total.placedCount) })}
        />
        <Stat
          label={t("On time")}
          value={formatPercent(actual.onTimeShare, 1)}
          hint={t("Planned {figure}", { figure: formatPercent(planned.onTimeShare, 1) })}
        />
        <Stat
          label={t("Promised")}
          value={formatMeanMinutes(total.promisedMinutes)}
          hint={t("From placing to the promise")}
        />
        <Stat
          label={t("Click-to-door")}
          value={formatMeanMinutes(actual.deliveryMinutes)}
          hint={t("Planned {figure}", { figure: formatMeanMinutes(planned.deliveryMinutes) })}
        />
        <Stat
          label={t("Rider wait an order")}
          value={formatMeanMinutes(actual.waitMinutesPerOrder)}
          hint={t("Planned {figure}", { figure: formatMeanMinutes(planned.waitMinutesPerOrder) })}
        />
        <Stat
          label={DISTANCE_PER_ORDER}
          value={formatNumber(localDistance(actual.kmPerOrder), 2)}
          hint={t("Planned {figure}", { figure: formatNumber(localDistance(planned.kmPerOrder), 2) })}
        />
        <Stat
          label={t("Penalty per order")}
          value={formatNumber(total.costPerOrder, 2)}
          hint={t("Points, not money. {total} in all", { total: formatNumber(total.cost.total) })}
        />
      </div>
    </Card>
  );
}
