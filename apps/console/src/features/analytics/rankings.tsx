import { DISTANCE_HEADER, formatNumber, formatPercent, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
import { MerchantRanking, RiderRanking, type ReportScope } from "./documents";
import { Ranking } from "./ranking";
import { ReportExport } from "./report-export";
import { useReport } from "./use-report";

export function MerchantsByWaiting({ scope }: { scope: ReportScope }) {
  const { data, error } = useReport(MerchantRanking, scope);
  return (
    <Ranking
      title={t("Merchants by the waiting they cause")}
      description={t("How long riders actually stood at their counter. Times are in minutes.")}
      actions={
        <ReportExport scope={scope} table="MERCHANTS" size="sm">
          {t("Merchants CSV")}
        </ReportExport>
      }
      rows={data?.report.rows}
      error={error}
      entity={t("Merchant")}
      measure={{ header: t("Rider waiting"), read: ({ figures }) => figures.waitMinutes }}
      columns={[
        { header: t("Orders"), numeric: true, cell: ({ figures }) => formatNumber(figures.placedCount) },
        {
          header: t("Wait an order"),
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.actual.waitMinutesPerOrder, 1),
        },
        {
          header: t("Prep time"),
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.forecast.prepMinutes, 1),
        },
        {
          header: t("Quote error"),
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.forecast.quoteErrorMinutes, 1),
        },
      ]}
    />
  );
}

export function RiderLoad({ scope }: { scope: ReportScope }) {
  const { data, error } = useReport(RiderRanking, scope);
  return (
    <Ranking
      title={t("Rider load")}
      description={t("How the work was shared.")}
      actions={
        <ReportExport scope={scope} table="RIDERS" size="sm">
          {t("Riders CSV")}
        </ReportExport>
      }
      rows={data?.report.rows}
      error={error}
      entity={t("Rider")}
      measure={{ header: t("Deliveries"), read: ({ figures }) => figures.deliveredCount }}
      columns={[
        {
          header: DISTANCE_HEADER,
          numeric: true,
          cell: ({ figures }) => formatNumber(localDistance(figures.km), 1),
        },
        {
          header: t("Waiting, min"),
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.waitMinutes),
        },
        {
          header: t("On time"),
          numeric: true,
          cell: ({ figures }) => formatPercent(figures.actual.onTimeShare),
        },
        {
          header: t("Promised (min)"),
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.promisedMinutes),
        },
      ]}
    />
  );
}
