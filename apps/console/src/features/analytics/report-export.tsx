import { runQuery } from "@/api";
import { DownloadButton } from "../history/download-button";
import { ReportCsv, type ReportScope } from "./documents";

interface ReportExportProps {
  scope: ReportScope;
  table: "INTERVALS" | "MERCHANTS" | "RIDERS";
  size?: "sm";
  children: string;
}

export function ReportExport({ scope, table, ...button }: ReportExportProps) {
  return (
    <DownloadButton
      fileName={`${table.toLowerCase()}-${scope.from}-to-${scope.to}.csv`}
      read={async (client) => [(await runQuery(client, ReportCsv, { ...scope, table })).report.csv]}
      {...button}
    />
  );
}
