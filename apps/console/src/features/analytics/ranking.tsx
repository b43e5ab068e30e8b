import { useState, type ReactNode } from "react";
import { formatNumber } from "@/lib/format";
import { Button, Card, ErrorState, Loading, Table, type Column } from "@/ui";
import styles from "./analytics.module.css";

const FIRST_ROWS = 10;

interface RankingProps<Row> {
  title: string;
  description: string;
  actions: ReactNode;
  /** From the highest. Undefined while they load. */
  rows: readonly Row[] | undefined;
  error: unknown;
  who: string;
  /** What they are ranked by, which is drawn as a bar. */
  by: { header: string; read: (row: Row) => number };
  columns: Column<Row>[];
}

export function Ranking<Row extends { id: string; name: string }>({
  rows,
  error,
  who,
  by,
  columns,
  ...card
}: RankingProps<Row>) {
  const [all, setAll] = useState(false);
  if (!rows) return <Card {...card}>{error ? <ErrorState error={error} /> : <Loading />}</Card>;

  const most = (rows[0] && by.read(rows[0])) || 1;
  const bar = (row: Row) => (
    <div className={styles.bar}>
      <span className="num">{formatNumber(by.read(row))}</span>
      <span>
        <i style={{ width: `${(100 * by.read(row)) / most}%` }} />
      </span>
    </div>
  );
  return (
    <Card {...card}>
      <Table
        label={card.title}
        rows={all ? rows : rows.slice(0, FIRST_ROWS)}
        rowKey={({ id }) => id}
        empty={`No ${who.toLowerCase()} had an order on these days.`}
        columns={[
          { header: who, cell: ({ name }) => <span className={styles.name}>{name}</span> },
          { header: by.header, cell: bar },
          ...columns,
        ]}
      />
      {rows.length > FIRST_ROWS && (
        <Button variant="ghost" onClick={() => setAll(!all)}>
          {all ? `Show the first ${FIRST_ROWS}` : `Show all ${rows.length}`}
        </Button>
      )}
    </Card>
  );
}
