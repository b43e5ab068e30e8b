import { Ellipsis } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { t } from "@/lib/i18n";
import { IconButton } from "./button";
import styles from "./form.module.css";
import { Row } from "./layout";
import { Menu } from "./menu";
import { ErrorState, Loading } from "./states";
import { Table } from "./table";

export interface QueryTableProps<Item> extends Omit<ComponentProps<typeof Table<Item>>, "rows" | "rowKey"> {
  /** Undefined while loading. */
  rows: readonly Item[] | undefined;
  error: unknown;
  onRetry: () => unknown;
  /** The buttons at the end of a row. */
  tools: (row: Item) => ReactNode;
}

/** A table of query results, with loading and error states. */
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
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label={t("Actions for {name}", { name })} />}>{children}</Menu>
  );
}

/** A row's first cell: a name, which may be long, over a detail. */
export function NameCell({ name, detail }: { name: string; detail?: ReactNode }) {
  return (
    <div className={styles.name}>
      <strong>{name}</strong>
      {detail && <div className="muted">{detail}</div>}
    </div>
  );
}
