import { formatNumber, formatPercent } from "@/lib/format";
import { MerchantRanking, RiderRanking, type ReportScope } from "./documents";
import { Ranking } from "./ranking";
import { ReportExport } from "./report-export";
import { useReport } from "./use-report";

export function MerchantsByWaiting({ scope }: { scope: ReportScope }) {
  const { data, error } = useReport(MerchantRanking, scope);
  return (
    <Ranking
      title="Merchants by the waiting they cause"
      description="How long riders actually stood at their counter. Times are in minutes."
      actions={
        <ReportExport scope={scope} table="MERCHANTS" size="sm">
          Merchants CSV
        </ReportExport>
      }
      rows={data?.report.rows}
      error={error}
      entity="Merchant"
      measure={{ header: "Rider waiting", read: ({ figures }) => figures.waitMinutes }}
      columns={[
        { header: "Orders", numeric: true, cell: ({ figures }) => formatNumber(figures.placedCount) },
        {
          header: "Wait an order",
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.actual.waitMinutesPerOrder, 1),
        },
        {
          header: "Prep time",
          numeric: true,
          cell: ({ figures }) => formatNumber(figures.forecast.prepMinutes, 1),
        },
        {
          header: "Quote error",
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
      title="Rider load"
      description="How the work was shared."
      actions={
        <ReportExport scope={scope} table="RIDERS" size="sm">
          Riders CSV
        </ReportExport>
      }
      rows={data?.report.rows}
      error={error}
      entity="Rider"
      measure={{ header: "Deliveries", read: ({ figures }) => figures.deliveredCount }}
      columns={[
        { header: "Km", numeric: true, cell: ({ figures }) => formatNumber(figures.km, 1) },
        { header: "Waiting, min", numeric: true, cell: ({ figures }) => formatNumber(figures.waitMinutes) },
        {
          header: "On time",
          numeric: true,
          cell: ({ figures }) => formatPercent(figures.actual.onTimeShare),
        },
      ]}
    />
  );
}
