import Link from "next/link";
import { DISTANCE_PER_ORDER, formatNumber, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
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
      label={t("Stages")}
      rows={stages}
      rowKey={({ id }) => id}
      columns={[
        {
          header: t("Stage"),
          cell: ({ number }) => (
            <Link className={styles.link} href={stageLink(zoneId, number)} prefetch={false}>
              {t("Stage {number}", { number })}
            </Link>
          ),
        },
        {
          header: t("Started"),
          cell: ({ startedAt }) => (
            <span className={styles.unbroken}>
              <span className="muted">{format.day(startedAt)}</span> {format.timeWithSeconds(startedAt)}
            </span>
          ),
        },
        {
          header: t("Trigger"),
          cell: ({ trigger }) => <span className={styles.unbroken}>{TRIGGERS[trigger]}</span>,
        },
        figure(t("Orders"), (stage) => stage.orderCount),
        figure(t("New"), (stage) => stage.newOrderCount),
        figure(t("Carried"), (stage) => stage.carriedCount),
        figure(t("Riders assigned"), (stage) => stage.usedRiderCount),
        figure(DISTANCE_PER_ORDER, (stage) => localDistance(stage.kmPerOrder), 2),
        figure(t("Penalty cost"), (stage) => stage.cost.overtime, 2),
        figure(t("Total cost"), (stage) => stage.cost.total, 2),
        { header: t("Solved in"), numeric: true, cell: ({ solveSeconds }) => formatSeconds(solveSeconds) },
        { header: t("Notes"), cell: (stage) => <Notes {...stage} /> },
      ]}
    />
  );
}

function Notes({ lateCount, unassignedCount, reassignedCount, solverFallback, roadFallback }: ListedStage) {
  return (
    <Row wrap gap={1}>
      {solverFallback && <Badge tone="bad">{t("Solver failed")}</Badge>}
      {unassignedCount > 0 && (
        <Badge tone="bad">{t("{unassignedCount} unassigned", { unassignedCount })}</Badge>
      )}
      {roadFallback && <Badge tone="warn">{t("Straight lines")}</Badge>}
      {lateCount > 0 && <Badge tone="warn">{t("{lateCount} late", { lateCount })}</Badge>}
      {reassignedCount > 0 && <Badge>{t("{reassignedCount} reassigned", { reassignedCount })}</Badge>}
    </Row>
  );
}
