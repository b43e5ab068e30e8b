import { useState } from "react";
import { useAction } from "@/api";
import { useDayTime } from "@/lib/clock";
import { formatMeanMinutes, formatNumber, formatPercent } from "@/lib/format";
import { t, translationOf } from "@/lib/i18n";
import { moneyFormat } from "@/lib/money";
import { Button, Card, Notice, Table } from "@/ui";
import { ApplyDialog } from "./apply-dialog";
import { DiscardProposal, type Proposal, type RotaChange } from "./documents";
import { formatHours } from "./labels";
import styles from "./shifts.module.css";

export const isUnderWay = (proposal?: Proposal | null) =>
  proposal?.state === "WAITING" || proposal?.state === "RUNNING";

export function ProposalCard({
  proposal,
  onChanged,
}: {
  proposal: Proposal;
  onChanged: (change?: RotaChange) => void;
}) {
  const { id: proposalId, state, progress, failure, result, hours, onTimeShare } = proposal;
  const discard = useAction(DiscardProposal);
  const [asking, setAsking] = useState(false);
  const { dayTime } = useDayTime();

  return (
    <Card
      title={
        hours === null
          ? t("Proposal for {share} on time", { share: formatPercent(onTimeShare) })
          : t("Proposal for {hours}", { hours: formatHours(hours) })
      }
      description={
        result
          ? t(
              "Both rotas were simulated with the same {count} orders, from {start} on. The present one is as it was at {time}, with every open shift taken.",
              {
                count: formatNumber(result.proposed.orderCount),
                start: dayTime(proposal.startsAt),
                time: dayTime(proposal.createdAt),
              },
            )
          : state === "WAITING"
            ? t("Waiting for its turn. You can leave this page.")
            : !failure &&
              t("Planning and simulating: {share} done. You can leave this page.", {
                share: formatPercent(progress),
              })
      }
      actions={
        <>
          <Button
            busy={discard.busy}
            onClick={() => void discard.run({ proposalId }).then(() => onChanged())}
          >
            {isUnderWay(proposal) ? t("Stop|work") : t("Discard")}
          </Button>
          {result && (
            <Button
              variant="primary"
              onClick={() => {
                onChanged();
                setAsking(true);
              }}
            >
              {t("Turn into open shifts")}
            </Button>
          )}
        </>
      }
    >
      {isUnderWay(proposal) && (
        <progress className={styles.progress} aria-label={t("Propose shifts")} value={progress} />
      )}
      {failure && <Notice tone="bad">{translationOf(failure) ?? failure}</Notice>}
      {result?.reached === false && (
        <Notice tone="warn">
          {t(
            "No rota that was tried reached that share. This one came nearest. Slow kitchens and long rides make orders late with any number of riders.",
          )}
        </Notice>
      )}
      {result && <Comparison result={result} />}
      {asking && <ApplyDialog proposal={proposal} onApplied={onChanged} onClose={() => setAsking(false)} />}
    </Card>
  );
}

function Comparison({ result }: { result: NonNullable<Proposal["result"]> }) {
  const rows = [
    { name: t("Present rota"), ...result.present },
    { name: t("Proposal"), ...result.proposed },
  ];
  type Row = (typeof rows)[number];
  const figure = (header: string, cell: (row: Row) => string) => ({ header, cell, numeric: true });
  const { format } = moneyFormat(result);
  return (
    <Table
      label={t("Proposal")}
      rows={rows}
      rowKey={({ name }) => name}
      columns={[
        { header: t("Rota"), cell: ({ name }) => name },
        figure(t("Riders’ hours"), ({ hours }) => formatHours(hours)),
        figure(t("On time"), ({ onTimeShare }) => formatPercent(onTimeShare, 1)),
        figure(t("Click-to-door"), ({ deliveryMinutes }) => formatMeanMinutes(deliveryMinutes)),
        figure(t("Not delivered"), ({ undeliveredCount }) => formatNumber(undeliveredCount)),
        figure(t("Pay bill"), ({ pay }) => (pay === null ? t("No pay rule") : format(pay))),
      ]}
    />
  );
}
