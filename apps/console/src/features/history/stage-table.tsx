import Link from "next/link";
import { formatNumber } from "@/lib/format";
import { useTimeFormat } from "@/lib/time";
import { Badge, Row, Table } from "@/ui";
import type { ListedStage } from "./documents";
import styles from "./history.module.css";
import { formatSeconds, stageLink, TRIGGERS } from "./labels";

export function StageTable({ zoneId, stages }: { zoneId: string; stages: readonly ListedStage[] }) {
  const format = useTimeFormat();
  const figure = (header: string, read: (stage: ListedStage) => number | null, digits = 0) => ({
    header,
    numeric: true,
    cell: (stage: ListedStage) => (
      <span className={read(stage) ? undefined : "muted"}>{formatNumber(read(stage), digits)}</span>
    ),
  });
  return (
    <Table
      label="Stages"
      rows={stages}
      rowKey={({ id }) => id}
      columns={[
        {
          header: "Stage",
          cell: ({ number }) => (
            <Link className={styles.link} href={stageLink(zoneId, number)} prefetch={false}>
              Stage {number}
            </Link>
          ),
        },
        {
          header: "Started",
          cell: ({ startedAt }) => (
            <span className={styles.unbroken}>
              <span className="muted">{format.day(startedAt)}</span> {format.timeWithSeconds(startedAt)}
            </span>
          ),
        },
        {
          header: "Trigger",
          cell: ({ trigger }) => <span className={styles.unbroken}>{TRIGGERS[trigger]}</span>,
        },
        figure("Orders", (stage) => stage.orderCount),
        figure("New", (stage) => stage.newOrderCount),
        figure("Carried", (stage) => stage.carriedCount),
        figure("Riders assigned", (stage) => stage.usedRiderCount),
        figure("Km\u00a0an order", (stage) => stage.kmPerOrder, 2),
        figure("Penalty cost", (stage) => stage.cost.overtime, 2),
        figure("Total cost", (stage) => stage.cost.total, 2),
        { header: "Solved in", numeric: true, cell: ({ solveSeconds }) => formatSeconds(solveSeconds) },
        { header: "Notes", cell: (stage) => <Notes {...stage} /> },
      ]}
    />
  );
}

function Notes({ lateCount, unassignedCount, reassignedCount, solverFallback, roadFallback }: ListedStage) {
  return (
    <Row wrap gap={1}>
      {solverFallback && <Badge tone="bad">Solver failed</Badge>}
      {unassignedCount > 0 && <Badge tone="bad">{unassignedCount} unassigned</Badge>}
      {roadFallback && <Badge tone="warn">Straight lines</Badge>}
      {lateCount > 0 && <Badge tone="warn">{lateCount} late</Badge>}
      {reassignedCount > 0 && <Badge>{reassignedCount} reassigned</Badge>}
    </Row>
  );
}
