import type { ReactNode } from "react";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Card, Notice, Row, Stat } from "@/ui";
import type { ImportReport } from "./upload";

/** "3 orders". A riders file has a row for each shift. */
export function rowsOf({ layout, counts }: ImportReport): string {
  return t(
    "{kind, select, orders {{count, plural, one {# order} other {# orders}}} merchants {{count, plural, one {# merchant} other {# merchants}}} other {{count, plural, one {# row} other {# rows}}}}",
    { kind: layout?.kind ?? "", count: counts.added },
  );
}

export function Outcome({
  title,
  report,
  action,
}: {
  title: string;
  report: ImportReport;
  action: ReactNode;
}) {
  const { counts, warnings, layout } = report;
  return (
    <Card title={title} actions={action}>
      <Row gap={7} wrap align="start">
        <Stat label={t("New")} value={formatNumber(counts.added)} />
        <Stat label={t("Already in the zone")} value={formatNumber(counts.known)} />
        <Stat label={t("Rejected")} value={formatNumber(counts.rejected)} />
        {layout?.kind === "orders" && (
          <>
            <Stat label={t("To dispatch")} value={formatNumber(counts.added - counts.past)} />
            <Stat
              label={t("Already over")}
              value={formatNumber(counts.past)}
              hint={t("kept, and used to learn prep times")}
            />
            <Stat label={t("New merchants")} value={formatNumber(counts.newMerchants)} />
          </>
        )}
      </Row>
      {warnings.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
    </Card>
  );
}
