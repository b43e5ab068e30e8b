import { useState } from "react";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { useTimeFormat } from "@/lib/time";
import { Badge, Button, Card, Row, Table } from "@/ui";
import { UNCLEAR_STATUS } from "../orders/order-status";
import styles from "./import.module.css";
import type { ImportReport, Kind, SampleRow } from "./upload";

const REJECTED_PER_PAGE = 100;

const HEADERS: Record<Kind, Record<string, string>> = {
  orders: {
    externalId: t("Id"),
    merchant: t("Merchant"),
    from: t("Pickup"),
    address: t("Address"),
    to: t("Drop-off"),
    placedAt: t("Placed"),
    readyAt: t("Ready"),
    dueAt: t("Promised"),
    cashToCollect: t("Cash to collect"),
    tip: t("Tip"),
  },
  merchants: {
    externalId: t("Id"),
    name: t("Name"),
    at: t("Place"),
    address: t("Address"),
    phone: t("Phone"),
  },
  riders: {
    externalId: t("Id"),
    name: t("Name"),
    vehicle: t("Vehicle"),
    capacity: t("Capacity"),
    shiftStart: t("Shift start"),
    shiftEnd: t("Shift end"),
  },
};

export function SampleRows({ kind, rows }: { kind: Kind; rows: SampleRow[] }) {
  const format = useTimeFormat();
  const money = useMoney();
  const needsPin = (row: SampleRow, name: string) => name === "to" && row.addressUnclear === true;
  const show = (row: SampleRow, name: string) => {
    const value = row[name];
    if (needsPin(row, name)) return <Badge tone={UNCLEAR_STATUS.tone}>{UNCLEAR_STATUS.label}</Badge>;
    if (typeof value === "object") return `${value.lat.toFixed(4)}, ${value.lon.toFixed(4)}`;
    if (typeof value !== "number" || name === "capacity") return value ?? "–";
    if (name === "cashToCollect" || name === "tip") return money.format(value);
    // The year is shown where a misread one would first be noticed.
    return name === "placedAt" ? `${format.date(value)}, ${format.time(value)}` : format.dateTime(value);
  };
  const filled = Object.entries(HEADERS[kind]).filter(([name]) =>
    rows.some((row) => row[name] !== undefined || needsPin(row, name)),
  );
  return (
    <Card title={t("First rows")} description={t("As they were understood, in the zone's time.")}>
      <Table
        label={t("First rows")}
        rows={rows.toSorted((a, b) => a.row - b.row)}
        rowKey={({ row }) => row}
        columns={[
          { header: t("Row"), numeric: true, cell: ({ row }) => row },
          ...filled.map(([name, header]) => ({ header, cell: (row: SampleRow) => show(row, name) })),
        ]}
      />
    </Card>
  );
}

export function RejectedRows({ rows }: { rows: ImportReport["rejected"] }) {
  const [shown, setShown] = useState(REJECTED_PER_PAGE);
  return (
    <Card
      title={t("Rejected rows")}
      description={t("Correct them and import the file again. The other rows are not added twice.")}
    >
      <Table
        label={t("Rejected rows")}
        rows={rows.slice(0, shown)}
        rowKey={({ row }) => row}
        columns={[
          { header: t("Row"), numeric: true, cell: ({ row }) => row },
          { header: t("Cause"), cell: ({ cause }) => <span className={styles.cause}>{cause}</span> },
        ]}
      />
      {rows.length > shown && (
        <Row>
          <Button onClick={() => setShown(10 * shown)}>
            {t("Show more of the other {count}", { count: formatNumber(rows.length - shown) })}
          </Button>
        </Row>
      )}
    </Card>
  );
}
