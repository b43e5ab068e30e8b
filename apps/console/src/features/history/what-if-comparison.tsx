import { useMemo, useState } from "react";
import { DISTANCE_UNIT, formatNumber, formatSigned, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Badge, Notice, Stack, Table } from "@/ui";
import { ChangeTable } from "./change-table";
import type { Outcome, WhatIf } from "./documents";
import styles from "./history.module.css";
import { ALGORITHMS, COST_TERMS, formatSeconds } from "./labels";
import { PlanMap } from "./plan-map";

interface Measure {
  label: string;
  /** Less is better. */
  read: (outcome: Outcome) => number | null;
  digits: number;
}

const MEASURES: Measure[] = [
  { label: t("Total cost"), read: (outcome) => outcome.costByStageWeights.total, digits: 2 },
  ...COST_TERMS.map(({ key, label }) => ({
    label: t("{label} cost", { label }),
    read: (outcome: Outcome) => outcome.costByStageWeights[key],
    digits: 2,
  })),
  { label: t("Click-to-door, min"), read: (outcome) => outcome.deliveryMinutes, digits: 1 },
  {
    get label() {
      return t("Riding, {unit}", { unit: DISTANCE_UNIT });
    },
    read: (outcome) => localDistance(outcome.km),
    digits: 1,
  },
  { label: t("Rider waiting, min"), read: (outcome) => outcome.waitMinutes, digits: 1 },
  { label: t("Late orders"), read: (outcome) => outcome.lateCount, digits: 0 },
  { label: t("Unassigned orders"), read: (outcome) => outcome.unassignedCount, digits: 0 },
];

const BY_NEW_WEIGHTS: Measure = {
  label: t("Total cost by the new weights"),
  read: (outcome) => outcome.costByNewWeights.total,
  digits: 2,
};

export function WhatIfComparison({ recorded, alternative, changes }: WhatIf) {
  const [riderId, setRiderId] = useState("");
  const highlighted = useMemo(() => {
    const differing = new Set(changes.map(({ orderId }) => orderId));
    const orders = [...recorded.plan.orders, ...alternative.plan.orders].filter(({ orderId }) =>
      differing.has(orderId),
    );
    return orders.length > 0 ? new Set(orders.map((order) => order.riderId)) : undefined;
  }, [recorded, alternative, changes]);
  // Both maps open on the same bounds: those of the routes that differ.
  const fit = [recorded.plan, alternative.plan].flatMap(({ routes, orders }) => [
    ...routes.filter(({ riderId }) => highlighted?.has(riderId) ?? true).map(({ from }) => from),
    ...orders
      .filter(({ riderId }) => highlighted?.has(riderId) ?? true)
      .flatMap(({ from, to }) => [from, to]),
  ]);
  const reweighted = [recorded, alternative].some(
    (outcome) => outcome.costByNewWeights.total !== outcome.costByStageWeights.total,
  );

  function difference({ read, digits }: Measure) {
    const shown = (outcome: Outcome) => Number((read(outcome) ?? 0).toFixed(digits));
    const change = shown(alternative) - shown(recorded);
    if (change === 0) return <span className="muted">{t("Same")}</span>;
    return <Badge tone={change < 0 ? "good" : "bad"}>{formatSigned(change, digits)}</Badge>;
  }

  const side = (title: string, { algorithm, solveSeconds, plan }: Outcome) => (
    <Stack gap={2}>
      <h2>
        {title}{" "}
        <span className={styles.aside}>
          {ALGORITHMS[algorithm]}, {formatSeconds(solveSeconds)}
        </span>
      </h2>
      <PlanMap
        label={t("Map: {title}", { title })}
        plan={plan}
        riderId={riderId}
        highlighted={highlighted}
        fit={fit}
        onSelect={setRiderId}
      />
    </Stack>
  );

  return (
    <div className={styles.sideBySide}>
      {side(t("Recorded"), recorded)}
      {side(t("What-if"), alternative)}
      <Stack gap={2}>
        <h2>
          {t("Planned figures")}{" "}
          <span className={styles.aside}>{t("Costs are by the stage’s own weights")}</span>
        </h2>
        {recorded.unassignedCount !== alternative.unassignedCount && (
          <Notice tone="warn">
            {t("The plans deliver different numbers of orders, and an unassigned order costs nothing.")}
          </Notice>
        )}
        <Table
          label={t("Comparison")}
          rows={reweighted ? [...MEASURES, BY_NEW_WEIGHTS] : MEASURES}
          rowKey={({ label }) => label}
          columns={[
            { header: t("Measure"), cell: ({ label }) => label },
            {
              header: t("Recorded"),
              numeric: true,
              cell: ({ read, digits }) => formatNumber(read(recorded), digits),
            },
            {
              header: t("What-if"),
              numeric: true,
              cell: ({ read, digits }) => formatNumber(read(alternative), digits),
            },
            { header: t("Difference"), numeric: true, cell: difference },
          ]}
        />
      </Stack>
      <Stack gap={2} className={styles.differences}>
        <h2>
          {t("Orders that differ")}{" "}
          <span className={styles.aside}>{t("Their routes stand out on the maps")}</span>
        </h2>
        <ChangeTable
          label={t("Orders that differ")}
          changes={changes}
          empty={t("Every order has the same rider, and is delivered within a minute of the same time.")}
        />
      </Stack>
    </div>
  );
}
