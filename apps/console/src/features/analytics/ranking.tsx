import { useState, type ReactNode } from "react";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Button, Card, ErrorState, Loading, Table, type Column } from "@/ui";
import styles from "./analytics.module.css";

const FIRST_ROWS = 10;

interface RankingProps<Row> {
  title: string;
  description: string;
  actions: ReactNode;
  /** Sorted, highest first. Undefined while loading. */
  rows: readonly Row[] | undefined;
  error: unknown;
  entity: string;
  /** The measure that rows are ranked by, drawn as a bar. */
  measure: { header: string; read: (row: Row) => number };
  columns: Column<Row>[];
}

export function Ranking<Row extends { id: string; name: string }>({
  rows,
  error,
  entity,
  measure,
  columns,
  ...card
}: RankingProps<Row>) {
  const [all, setAll] = useState(false);
  if (!rows) return <Card {...card}>{error ? <ErrorState error={error} /> : <Loading />}</Card>;

  const most = (rows[0] && measure.read(rows[0])) || 1;
  const bar = (row: Row) => (
    <div className={styles.bar}>
      <span className="num">{formatNumber(measure.read(row))}</span>
      <span>
        <i style={{ width: `${(100 * measure.read(row)) / most}%` }} />
      </span>
    </div>
  );
  return (
    <Card {...card}>
      <Table
        label={card.title}
        rows={all ? rows : rows.slice(0, FIRST_ROWS)}
        rowKey={({ id }) => id}
        empty={t("There were no orders on these days.")}
        columns={[
          { header: entity, cell: ({ name }) => <span className={styles.name}>{name}</span> },
          { header: measure.header, cell: bar },
          ...columns,
        ]}
      />
      {rows.length > FIRST_ROWS && (
        <Button variant="ghost" onClick={() => setAll(!all)}>
          {all
            ? t("Show the first {limit}", { limit: FIRST_ROWS })
            : t("Show all {count}", { count: rows.length })}
        </Button>
      )}
    </Card>
  );
}
