import { DISTANCE_PER_ORDER, formatDistance, formatNumber, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Card, Facts, Stat } from "@/ui";
import type { Stage } from "./documents";
import styles from "./history.module.css";
import { ALGORITHMS, COST_TERMS, formatSeconds } from "./labels";

export function StageSummary({ stage }: { stage: Stage }) {
  const { cost } = stage;
  return (
    <Card title={t("As planned")}>
      <div className={styles.stats}>
        <Stat
          label={t("Orders")}
          value={stage.orderCount}
          hint={t("{newOrderCount} new, {carriedCount} carried", {
            newOrderCount: stage.newOrderCount,
            carriedCount: stage.carriedCount,
          })}
        />
        <Stat
          label={t("Riders assigned")}
          value={stage.usedRiderCount}
          hint={t("of {riderCount} available", { riderCount: stage.riderCount })}
        />
        <Stat
          label={DISTANCE_PER_ORDER}
          value={formatNumber(localDistance(stage.kmPerOrder), 2)}
          hint={t("{distance} in all", { distance: formatDistance(stage.km) })}
        />
        <Stat
          label={t("Going to be late")}
          value={stage.lateCount}
          hint={t("{unassignedCount} unassigned", { unassignedCount: stage.unassignedCount })}
        />
      </div>
      <div className={styles.section}>
        <div className={styles.term}>
          <h3>{t("Cost by term")}</h3>
          <strong className="num">{formatNumber(cost.total, 2)}</strong>
        </div>
        <div className={styles.costBar} aria-hidden>
          {COST_TERMS.filter(({ key }) => cost[key] > 0).map(({ key, color }) => (
            <i key={key} style={{ flexGrow: (100 * cost[key]) / cost.total, background: color }} />
          ))}
        </div>
        <dl>
          {COST_TERMS.map(({ key, label, color }) => (
            <div key={key} className={styles.term}>
              <dt>
                <i className={styles.swatch} style={{ background: color }} /> {label}
              </dt>
              <dd className="num">{formatNumber(cost[key], 2)}</dd>
            </div>
          ))}
        </dl>
      </div>
      <div className={styles.section}>
        <Facts
          items={[
            [t("Algorithm"), ALGORITHMS[stage.algorithm]],
            [
              t("Solve time"),
              t("{solveSeconds} for {count, plural, one {# iteration} other {# iterations}}", {
                solveSeconds: formatSeconds(stage.solveSeconds),
                count: stage.iterations,
              }),
            ],
            [t("Seed"), stage.seed],
          ]}
        />
      </div>
    </Card>
  );
}
