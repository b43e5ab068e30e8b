import { formatNumber, plural } from "@/lib/format";
import { Card, Facts, Stat } from "@/ui";
import type { Stage } from "./documents";
import styles from "./history.module.css";
import { ALGORITHMS, COST_TERMS, formatSeconds } from "./labels";

export function StageSummary({ stage }: { stage: Stage }) {
  const { cost } = stage;
  return (
    <Card title="As planned">
      <div className={styles.stats}>
        <Stat
          label="Orders"
          value={stage.orderCount}
          hint={`${stage.newOrderCount} new, ${stage.carriedCount} carried`}
        />
        <Stat
          label="Riders assigned"
          value={stage.usedRiderCount}
          hint={`of ${stage.riderCount} available`}
        />
        <Stat
          label="Km an order"
          value={formatNumber(stage.kmPerOrder, 2)}
          hint={`${formatNumber(stage.km, 1)} km in all`}
        />
        <Stat label="Going to be late" value={stage.lateCount} hint={`${stage.unassignedCount} unassigned`} />
      </div>
      <div className={styles.section}>
        <div className={styles.term}>
          <h3>Cost by term</h3>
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
            ["Algorithm", ALGORITHMS[stage.algorithm]],
            [
              "Solve time",
              `${formatSeconds(stage.solveSeconds)} for ${plural(stage.iterations, "iteration")}`,
            ],
            ["Seed", stage.seed],
          ]}
        />
      </div>
    </Card>
  );
}
