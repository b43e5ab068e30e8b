import { ChartColumn } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { formatMeanMinutes, formatPercent, plural } from "@/lib/format";
import { formatMinutes, timeFormat } from "@/lib/time";
import { Card, EmptyState, ErrorState, Loading, Notice, Row, Segmented, Stack, Stat, Table } from "@/ui";
import styles from "./kitchen.module.css";

const RecordQuery = graphql(`
  query MerchantRecord($merchantId: ID!, $days: Int!) {
    merchantRecord(merchantId: $merchantId, days: $days) {
      orderCount
      reportedCount
      medianPrepMinutes
      slowPrepMinutes
      quotedCount
      quotesKeptShare
      quoteErrorMinutes
      quoteBiasMinutes
      earlyTapShare
      riderWaitMinutes
      meanRiderWaitMinutes
      zoneMeanRiderWaitMinutes
      days {
        date
        orderCount
        medianPrepMinutes
        meanRiderWaitMinutes
      }
    }
  }
`);

type MerchantRecord = ResultOf<typeof RecordQuery>["merchantRecord"];

const NOTICEABLE_EARLY_SHARE = 0.25;

const SPANS = [
  { value: "1", label: "Today" },
  { value: "7", label: "7 days" },
  { value: "30", label: "30 days" },
];

// The dates are already the zone's own, and parse as midnight UTC.
const { date } = timeFormat("UTC");

export function KitchenRecord({ merchantId }: { merchantId: string }) {
  const [days, setDays] = useState("7");
  const [{ data, error }, refetch] = useQuery({
    query: RecordQuery,
    variables: { merchantId, days: Number(days) },
  });
  return (
    <Stack gap={4} className={styles.page}>
      <Row justify="between" wrap>
        <h2>Your record</h2>
        <Segmented label="Span" items={SPANS} value={days} onChange={setDays} />
      </Row>
      {error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : data ? (
        <Figures record={data.merchantRecord} />
      ) : (
        <Loading />
      )}
    </Stack>
  );
}

function quoteAdvice({ quotedCount, quoteErrorMinutes, quoteBiasMinutes }: MerchantRecord): string {
  if (quoteBiasMinutes === null)
    return "No order has come with a quoted ready time and then been marked Ready.";
  const bias =
    Math.abs(quoteBiasMinutes) < 1
      ? ""
      : ` Food tends to be ${formatMinutes(Math.abs(quoteBiasMinutes))} ${quoteBiasMinutes > 0 ? "later" : "sooner"} than quoted.`;
  return `Over ${plural(quotedCount, "quote")}, the mean miss is ${formatMeanMinutes(quoteErrorMinutes)}.${bias}`;
}

function Figures({ record }: { record: MerchantRecord }) {
  if (record.orderCount === 0)
    return (
      <EmptyState icon={ChartColumn} title="No order was picked up in this time">
        Try a longer span, or come back after your next order.
      </EmptyState>
    );
  return (
    <>
      <div className={styles.figures}>
        <Card>
          <Stat
            label="Usual prep time"
            value={formatMeanMinutes(record.medianPrepMinutes)}
            hint={`Nine in ten within ${formatMeanMinutes(record.slowPrepMinutes)}`}
          />
          <p className="muted">
            You tapped Ready on {record.reportedCount} of {plural(record.orderCount, "order")}. Each tap
            teaches us when to send a rider.
          </p>
          {(record.earlyTapShare ?? 0) >= NOTICEABLE_EARLY_SHARE && (
            <Notice tone="warn">
              About {formatPercent(record.earlyTapShare)} of your latest Ready taps came before the food did, so
              they now count for less. Tap when the bag is on the counter, and riders will come on time.
            </Notice>
          )}
        </Card>
        <Card>
          <Stat
            label="Quotes kept"
            value={formatPercent(record.quotesKeptShare)}
            hint="Ready by about the time first quoted"
          />
          <p className="muted">{quoteAdvice(record)}</p>
        </Card>
        <Card>
          <Stat
            label="Rider wait for each order"
            value={formatMeanMinutes(record.meanRiderWaitMinutes)}
            hint={`${formatMeanMinutes(record.zoneMeanRiderWaitMinutes)} across the zone`}
          />
          <p className="muted">
            Riders waited {formatMinutes(record.riderWaitMinutes)} in all. An early “+5 min” lets them do
            something else.
          </p>
        </Card>
      </div>
      <Table
        label="Day by day"
        rows={record.days.filter(({ orderCount }) => orderCount > 0).reverse()}
        rowKey={(day) => day.date}
        columns={[
          { header: "Day", cell: (day) => date(day.date) },
          { header: "Orders", numeric: true, cell: (day) => day.orderCount },
          {
            header: "Usual prep time",
            numeric: true,
            cell: (day) => formatMeanMinutes(day.medianPrepMinutes),
          },
          { header: "Rider wait", numeric: true, cell: (day) => formatMeanMinutes(day.meanRiderWaitMinutes) },
        ]}
      />
    </>
  );
}
