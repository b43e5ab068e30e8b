import { CalendarX, ChartColumn } from "lucide-react";
import { useMemo } from "react";
import { allParts, runQuery, errorCode, errorMessage } from "@/api";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { dateIn } from "@/lib/zone-days";
import { useZone } from "@/session";
import { Page, Shell } from "@/shell";
import { EmptyState, ErrorState, Loading, Notice } from "@/ui";
import { DownloadButton } from "../history/download-button";
import styles from "./analytics.module.css";
import { ChartCard } from "./chart-card";
import { CHARTS } from "./charts";
import { OrdersCsv, ReportQuery, type Report, type ReportScope } from "./documents";
import { Headline } from "./headline";
import { labelledIntervals } from "./intervals";
import { LateCauses } from "./late-causes";
import { RangePicker } from "./range-picker";
import { MerchantsByWaiting, RiderLoad } from "./rankings";
import { ReportExport } from "./report-export";
import { useReport } from "./use-report";
import { MoneySummary } from "../money/summary";

export function ReportsPage() {
  return (
    <Shell title={t("Reports")}>
      <ReportsView />
    </Shell>
  );
}

function ReportsView() {
  const zone = useZone();
  const today = dateIn(zone.timeZone, useNow(60_000));
  const [view, setView] = useUrlState({ from: "", to: "" });
  const range = { from: view.from || today, to: view.to || today };
  const scope = { zoneId: zone.id, ...range };
  const { data, error, refetch } = useReport(ReportQuery, scope);

  function content() {
    if (errorCode(error) === "INVALID_INPUT")
      return (
        <EmptyState icon={CalendarX} title={errorMessage(error)}>
          {t("Choose other days.")}
        </EmptyState>
      );
    if (error) return <ErrorState error={error} onRetry={refetch} />;
    if (!data) return <Loading />;
    if (data.report.total.placedCount > 0) return <ReportBody report={data.report} scope={scope} />;
    return (
      <EmptyState
        icon={ChartColumn}
        title={
          data.report.importedCount > 0
            ? t("No order was dispatched on these days")
            : t("No order was placed on these days")
        }
      >
        {t("Choose other days, or a longer range.")}
      </EmptyState>
    );
  }

  return (
    <Page
      title={t("Reports")}
      description={t(
        "What actually happened, beside what each order’s first plan expected. An order counts once, on the day that it was placed.",
      )}
      actions={
        <>
          <ReportExport scope={scope} table="INTERVALS">
            {t("Charts CSV")}
          </ReportExport>
          <DownloadButton
            fileName={`orders-${range.from}-to-${range.to}.csv`}
            title={t("Every order, in a file that Tiffin can import and simulate")}
            read={(client) => allParts((after) => runQuery(client, OrdersCsv, { ...scope, after }))}
          >
            {t("Orders CSV")}
          </DownloadButton>
        </>
      }
    >
      <RangePicker range={range} today={today} onChange={setView} />
      {!error && data && data.report.importedCount > 0 && (
        <Notice tone="neutral">
          {t(
            "Left out of these figures: {count, plural, one {# order that was} other {# orders that were}} imported after ending, and so not dispatched by Tiffin. Orders CSV has every order.",
            { count: data.report.importedCount },
          )}
        </Notice>
      )}
      {content()}
    </Page>
  );
}

function ReportBody({ report, scope }: { report: Report; scope: ReportScope }) {
  const { timeZone, usesMoney } = useZone();
  const charts = useMemo(() => {
    const intervals = labelledIntervals(report, timeZone);
    return CHARTS.map((chart) => (
      <ChartCard key={chart.title} chart={chart} total={report.total} intervals={intervals} />
    ));
  }, [report, timeZone]);
  return (
    <>
      <Headline total={report.total} />
      <LateCauses total={report.total} />
      {usesMoney && <MoneySummary scope={scope} />}
      <div className={styles.charts}>{charts}</div>
      <div className={styles.rankings}>
        <MerchantsByWaiting scope={scope} />
        <RiderLoad scope={scope} />
      </div>
    </>
  );
}
