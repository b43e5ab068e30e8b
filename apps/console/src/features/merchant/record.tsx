import { ChartColumn } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { formatMeanMinutes, formatPercent } from "@/lib/format";
import { t } from "@/lib/i18n";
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
      almostReadyCount
      almostReadySavedMinutes
      almostReadyLeadMinutes
      almostReadyTrust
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
const LOW_TRUST = 0.5;

const SPANS = [
  { value: "1", label: t("Today") },
  { value: "7", label: t("{count, plural, one {# day} other {# days}}", { count: 7 }) },
  { value: "30", label: t("{count, plural, one {# day} other {# days}}", { count: 30 }) },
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
        <h2>{t("Your record")}</h2>
        <Segmented label={t("Span")} items={SPANS} value={days} onChange={setDays} />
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
    return t("No order has come with a quoted ready time and then been marked Ready.");
  const bias =
    Math.abs(quoteBiasMinutes) < 1
      ? ""
      : ` ${t("Food tends to be {minutes} {isLater, select, true {later} other {sooner}} than quoted.", { minutes: formatMinutes(Math.abs(quoteBiasMinutes)), isLater: String(quoteBiasMinutes > 0) })}`;
  return (
    t("Over {count, plural, one {# quote} other {# quotes}}, the mean miss is {minutes}.", {
      count: quotedCount,
      minutes: formatMeanMinutes(quoteErrorMinutes),
    }) + bias
  );
}

function AlmostReadyCard({ record }: { record: MerchantRecord }) {
  const { almostReadyCount, almostReadySavedMinutes: saved, almostReadyLeadMinutes: lead } = record;
  const isDoubted = (record.almostReadyTrust ?? 1) < LOW_TRUST;
  return (
    <Card>
      <Stat
        label={t("Saved by Almost ready")}
        value={saved === null ? "–" : formatMinutes(Math.max(0, saved))}
        hint={t("An estimate of less waiting, by riders or by food")}
      />
      <p className="muted">
        {almostReadyCount === 0
          ? t("Tap Almost ready a few minutes before the food is done, and the rider is sent to meet it.")
          : t("You tapped it on {almostReadyCount} of {count, plural, one {# order} other {# orders}}.", {
              almostReadyCount,
              count: record.orderCount,
            })}{" "}
        {lead !== null &&
          !isDoubted &&
          t("The food usually follows in {minutes}.", { minutes: formatMeanMinutes(lead) })}
      </p>
      {isDoubted && (
        <Notice tone="warn">
          {t(
            "Your latest Almost ready taps said little about the food, so they now count for less. Tap when it is nearly done.",
          )}
        </Notice>
      )}
    </Card>
  );
}

function Figures({ record }: { record: MerchantRecord }) {
  if (record.orderCount === 0)
    return (
      <EmptyState icon={ChartColumn} title={t("No order was picked up in this time")}>
        {t("Try a longer span, or come back after your next order.")}
      </EmptyState>
    );
  return (
    <>
      <div className={styles.figures}>
        <Card>
          <Stat
            label={t("Usual prep time")}
            value={formatMeanMinutes(record.medianPrepMinutes)}
            hint={t("Nine in ten within {minutes}", { minutes: formatMeanMinutes(record.slowPrepMinutes) })}
          />
          <p className="muted">
            {t(
              "You tapped Ready on {reportedCount} of {count, plural, one {# order} other {# orders}}. Each tap teaches us when to send a rider.",
              { reportedCount: record.reportedCount, count: record.orderCount },
            )}
          </p>
          {(record.earlyTapShare ?? 0) >= NOTICEABLE_EARLY_SHARE && (
            <Notice tone="warn">
              {t(
                "About {earlyTapShare} of your latest Ready taps came before the food did, so they now count for less. Tap when the bag is on the counter, and riders will come on time.",
                { earlyTapShare: formatPercent(record.earlyTapShare) },
              )}
            </Notice>
          )}
        </Card>
        <AlmostReadyCard record={record} />
        <Card>
          <Stat
            label={t("Quotes kept")}
            value={formatPercent(record.quotesKeptShare)}
            hint={t("Ready by about the time first quoted")}
          />
          <p className="muted">{quoteAdvice(record)}</p>
        </Card>
        <Card>
          <Stat
            label={t("Rider wait for each order")}
            value={formatMeanMinutes(record.meanRiderWaitMinutes)}
            hint={t("{minutes} across the zone", {
              minutes: formatMeanMinutes(record.zoneMeanRiderWaitMinutes),
            })}
          />
          <p className="muted">
            {t("Riders waited {minutes} in all. An early “+5 min” lets them do something else.", {
              minutes: formatMinutes(record.riderWaitMinutes),
            })}
          </p>
        </Card>
      </div>
      <Table
        label={t("Day by day")}
        rows={record.days.filter(({ orderCount }) => orderCount > 0).reverse()}
        rowKey={(day) => day.date}
        columns={[
          { header: t("Day"), cell: (day) => date(day.date) },
          { header: t("Orders"), numeric: true, cell: (day) => day.orderCount },
          {
            header: t("Usual prep time"),
            numeric: true,
            cell: (day) => formatMeanMinutes(day.medianPrepMinutes),
          },
          {
            header: t("Rider wait"),
            numeric: true,
            cell: (day) => formatMeanMinutes(day.meanRiderWaitMinutes),
          },
        ]}
      />
    </>
  );
}
