import { Ellipsis } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { ErrorState, IconButton, Loading, Menu, Row, Table } from "@/ui";
import styles from "./settings.module.css";

export interface QueryTableProps<Item> extends Omit<ComponentProps<typeof Table<Item>>, "rows" | "rowKey"> {
  /** Undefined until they have come. */
  rows: readonly Item[] | undefined;
  error: unknown;
  onRetry: () => unknown;
  /** The buttons at the end of a row. */
  tools: (row: Item) => ReactNode;
}

/** The rows that a query gives, or word that they are on their way or have failed. */
export function QueryTable<Item extends { id: string }>({
  rows,
  error,
  onRetry,
  tools,
  columns,
  ...table
}: QueryTableProps<Item>) {
  if (error) return <ErrorState error={error} onRetry={onRetry} />;
  if (!rows) return <Loading />;
  return (
    <Table
      {...table}
      rows={rows}
      rowKey={({ id }) => id}
      columns={[...columns, { header: "", cell: (row) => <Row justify="end">{tools(row)}</Row> }]}
    />
  );
}

export function RowMenu({ name, children }: { name: string; children: ReactNode }) {
  return <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>{children}</Menu>;
}

/** A row's first cell: a name, which may be long, over a detail. */
export function Named({ name, detail }: { name: string; detail?: ReactNode }) {
  return (
    <div className={styles.name}>
      <strong>{name}</strong>
      {detail && <div className="muted">{detail}</div>}
    </div>
  );
}
