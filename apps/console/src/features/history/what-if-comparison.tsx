import { useMemo, useState } from "react";
import { formatNumber, formatSigned } from "@/lib/format";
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
  { label: "Total cost", read: (outcome) => outcome.costByStageWeights.total, digits: 2 },
  ...COST_TERMS.map(({ key, label }) => ({
    label: `${label} cost`,
    read: (outcome: Outcome) => outcome.costByStageWeights[key],
    digits: 2,
  })),
  { label: "Click-to-door, min", read: (outcome) => outcome.deliveryMinutes, digits: 1 },
  { label: "Riding, km", read: (outcome) => outcome.km, digits: 1 },
  { label: "Rider waiting, min", read: (outcome) => outcome.waitMinutes, digits: 1 },
  { label: "Late orders", read: (outcome) => outcome.lateCount, digits: 0 },
  { label: "Unassigned orders", read: (outcome) => outcome.unassignedCount, digits: 0 },
];

const BY_NEW_WEIGHTS: Measure = {
  label: "Total cost by the new weights",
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
    if (change === 0) return <span className="muted">Same</span>;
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
        label={`Map: ${title}`}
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
      {side("Recorded", recorded)}
      {side("What-if", alternative)}
      <Stack gap={2}>
        <h2>
          Planned figures <span className={styles.aside}>Costs are by the stage’s own weights</span>
        </h2>
        {recorded.unassignedCount !== alternative.unassignedCount && (
          <Notice tone="warn">
            The plans deliver different numbers of orders, and an unassigned order costs nothing.
          </Notice>
        )}
        <Table
          label="Comparison"
          rows={reweighted ? [...MEASURES, BY_NEW_WEIGHTS] : MEASURES}
          rowKey={({ label }) => label}
          columns={[
            { header: "Measure", cell: ({ label }) => label },
            {
              header: "Recorded",
              numeric: true,
              cell: ({ read, digits }) => formatNumber(read(recorded), digits),
            },
            {
              header: "What-if",
              numeric: true,
              cell: ({ read, digits }) => formatNumber(read(alternative), digits),
            },
            { header: "Difference", numeric: true, cell: difference },
          ]}
        />
      </Stack>
      <Stack gap={2} className={styles.differences}>
        <h2>
          Orders that differ <span className={styles.aside}>Their routes stand out on the maps</span>
        </h2>
        <ChangeTable
          label="Orders that differ"
          changes={changes}
          empty="Every order has the same rider, and is delivered within a minute of the same time."
        />
      </Stack>
    </div>
  );
}
