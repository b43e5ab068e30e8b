import { formatPercent } from "@/lib/format";
import { t } from "@/lib/i18n";
import { formatMinutes } from "@/lib/time";
import { Card, Stat } from "@/ui";
import styles from "./analytics.module.css";
import type { Report } from "./documents";

const CAUSES = [
  { key: "kitchenMinutes", label: t("Slow kitchens") },
  { key: "riderMinutes", label: t("Too few riders") },
  { key: "roadMinutes", label: t("Roads and doors") },
] as const;

/** The minutes that late orders lost, by cause. */
export function LateCauses({ total: { lateCount, lateCauses } }: Pick<Report, "total">) {
  const all = CAUSES.reduce((sum, { key }) => sum + lateCauses[key], 0);
  if (all === 0) return null;
  return (
    <Card
      title={t("Why {count, plural, one {# order was} other {# orders were}} late", { count: lateCount })}
    >
      <div className={styles.headline}>
        {CAUSES.map(({ key, label }) => (
          <Stat
            key={key}
            label={label}
            value={formatPercent(lateCauses[key] / all)}
            hint={t("{minutes} more than expected", { minutes: formatMinutes(lateCauses[key]) })}
          />
        ))}
      </div>
      <p className="muted">
        {t(
          "Too few riders shows as cooking that was put off, food on the counter, and other orders’ stops on the way.",
        )}
      </p>
    </Card>
  );
}
