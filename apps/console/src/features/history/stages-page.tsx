import { History, Play, SearchX } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { allParts, runQuery, errorField, errorMessage } from "@/api";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { useZone } from "@/session";
import { Page, Shell } from "@/shell";
import { EmptyState, ErrorState, LinkButton, Loading, Pager } from "@/ui";
import { Stages, StagesCsv } from "./documents";
import { DownloadButton } from "./download-button";
import { stageLink } from "./labels";
import { isFiltered, NO_FILTERS, StageFilters, toStageFilter } from "./stage-filters";
import { StageTable } from "./stage-table";
import { useRefetchOnStage, useLatestStage } from "./use-latest-stage";
import { useNames } from "./use-names";

export function StagesPage() {
  return (
    <Shell title={t("Stages")}>
      <StagesView />
    </Shell>
  );
}

function StagesView() {
  const { id: zoneId, timeZone } = useZone();
  const [view, setView] = useUrlState({ ...NO_FILTERS, after: "" });
  const filter = toStageFilter(view, timeZone);
  const [{ data, error, fetching }, refetch] = useQuery({
    query: Stages,
    variables: { zoneId, filter, after: view.after || null },
  });
  const page = data?.stages;
  const newest = page?.nodes[0]?.number;

  // New rows would push the others from under the pointer, so they wait until it has left.
  const [pointedAt, setPointedAt] = useState(false);
  const latest = useLatestStage();
  useRefetchOnStage(latest, !view.after && !pointedAt && !fetching, refetch);
  const waiting = pointedAt && newest && !view.after && !isFiltered(view) ? latest - newest : 0;

  function content() {
    if (errorField(error)?.startsWith("filter")) {
      return (
        <EmptyState icon={SearchX} title={errorMessage(error)}>
          {t("Change the filters, or clear them.")}
        </EmptyState>
      );
    }
    if (error) return <ErrorState error={error} onRetry={refetch} />;
    if (!page) return <Loading />;
    if (page.nodes.length > 0) {
      return (
        <div
          onPointerMove={({ pointerType }) => setPointedAt(pointerType === "mouse")}
          onPointerLeave={() => setPointedAt(false)}
        >
          <StageTable zoneId={zoneId} stages={page.nodes} />
        </div>
      );
    }
    return isFiltered(view) ? (
      <EmptyState icon={SearchX} title={t("No stage matches")}>
        {t("Widen the times, or clear the filters.")}
      </EmptyState>
    ) : (
      <EmptyState icon={History} title={t("No stage has run yet")}>
        {t("Take an order, and its stage will appear here.")}
      </EmptyState>
    );
  }

  return (
    <Page
      title={t("Stages")}
      description={t(
        "A stage is one round of planning, in which every open order is planned again. Its figures are planned ones, and an order is in many stages: Reports has the totals.",
      )}
      actions={
        <>
          {waiting > 0 && (
            <span className="muted" role="status">
              {t("{count, plural, one {# newer stage} other {# newer stages}}", { count: waiting })}
            </span>
          )}
          <DownloadButton
            fileName="stages.csv"
            read={(client) => allParts((after) => runQuery(client, StagesCsv, { zoneId, filter, after }))}
          >
            {t("Export CSV")}
          </DownloadButton>
          {newest && (
            <LinkButton variant="primary" icon={Play} href={`${stageLink(zoneId, newest)}&replay=1`}>
              {t("Replay the shift")}
            </LinkButton>
          )}
        </>
      }
    >
      <StageFilters
        filters={view}
        riders={useNames("riders")}
        merchants={useNames("merchants")}
        onChange={(changes) => setView({ ...changes, after: "" })}
      />
      {content()}
      <Pager
        after={view.after}
        pageInfo={page?.pageInfo}
        onChange={(after) => setView({ after }, { push: true })}
      />
    </Page>
  );
}
