import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import { cx } from "./cx";
import styles from "./table.module.css";

export interface Column<Item> {
  /** Empty for the column of a row's buttons. */
  header: ReactNode;
  cell: (row: Item) => ReactNode;
  numeric?: boolean;
}

interface TableProps<Item> {
  label: string;
  rows: readonly Item[];
  rowKey: (row: Item, index: number) => string | number;
  columns: readonly Column<Item>[];
  /** The key of the row to pick out. */
  currentKey?: string;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
}

export function Table<Item>({ label, rows, rowKey, columns, currentKey, empty }: TableProps<Item>) {
  if (rows.length === 0 && empty)
    return typeof empty === "string" ? <p className={styles.empty}>{empty}</p> : empty;
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table
        className={cx(styles.table, columns.some(({ header }) => !header) && styles.withActions)}
        aria-label={label}
      >
        <thead>
          <tr>
            {columns.map(({ header, numeric }, index) => (
              <th key={index} scope="col" className={cx(numeric && styles.numeric)}>
                {header || <span className="sr-only">{t("Actions")}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={rowKey(row, place)} aria-current={rowKey(row, place) === currentKey || undefined}>
              {columns.map(({ header, cell, numeric }, index) => (
                <td
                  key={index}
                  className={cx(numeric && styles.numeric, !header && styles.actions)}
                  data-header={typeof header === "string" ? header : undefined}
                >
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
