import { FlaskConical, History, Route } from "lucide-react";
import { useQuery } from "urql";
import { runQuery } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { useZone } from "@/session";
import { Page, Shell } from "@/shell";
import { Button, EmptyState, ErrorState, LinkButton, Loading, Notice } from "@/ui";
import { DayReplay } from "./day-replay";
import { ProblemFile, RoutesCsv, StageByNumber } from "./documents";
import { DownloadButton } from "./download-button";
import { TRIGGERS } from "./labels";
import { StageDetail } from "./stage-detail";
import { WhatIfView } from "./what-if";

export function StagePage() {
  return (
    <Shell title={t("Stage")}>
      <StageView />
    </Shell>
  );
}

function StageView() {
  const [view, setView] = useUrlState({
    number: "",
    tab: "routes",
    rider: "",
    order: "",
    replay: "",
    whatIf: "",
  });
  const number = /^\d{1,9}$/.test(view.number) ? Number(view.number) : 0;
  const [{ data, error }, refetch] = useQuery({
    query: StageByNumber,
    variables: { zoneId: useZone().id, number },
  });
  const format = useTimeFormat();
  const stage = data?.stage;

  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <Loading />;
  if (!stage) {
    return (
      <EmptyState
        icon={History}
        title={t("This zone has no such stage")}
        action={<LinkButton href="/stages">{t("See all stages")}</LinkButton>}
      >
        {t("It may belong to another zone, or be older than the history that is kept.")}
      </EmptyState>
    );
  }

  const { id } = stage;
  return (
    <Page
      title={t("Stage {number}", { number: stage.number })}
      description={`${format.date(stage.startedAt)}, ${format.timeWithSeconds(stage.startedAt)} · ${TRIGGERS[stage.trigger]}`}
      actions={
        <>
          <DownloadButton
            fileName={`stage-${stage.number}-routes.csv`}
            read={async (client) => [requireStage(await runQuery(client, RoutesCsv, { id })).routesCsv]}
          >
            {t("Routes CSV")}
          </DownloadButton>
          <DownloadButton
            fileName={`stage-${stage.number}.json`}
            title={t("A file from which tiffin solve gives the solver’s plan again")}
            read={async (client) => [requireStage(await runQuery(client, ProblemFile, { id })).problemFile]}
          >
            {t("Problem file")}
          </DownloadButton>
          <Button
            icon={view.whatIf ? Route : FlaskConical}
            onClick={() => setView({ whatIf: view.whatIf ? "" : "1" }, { push: true })}
          >
            {view.whatIf ? t("Back to the plan") : t("What if…")}
          </Button>
        </>
      }
    >
      {!view.whatIf && (
        <DayReplay
          stage={stage}
          number={number}
          autoplay={view.replay !== ""}
          onGo={(next) => setView({ number: String(next), replay: "" })}
        />
      )}
      {stage.solverFallback && (
        <Notice tone="warn">
          {t("The solver gave no plan, so orders were inserted without a search. {solverFallback}", {
            solverFallback: stage.solverFallback,
          })}
        </Notice>
      )}
      {stage.roadFallback && (
        <Notice tone="warn">
          {t("Straight lines were used in place of roads. {roadFallback}", {
            roadFallback: stage.roadFallback,
          })}
        </Notice>
      )}
      {stage.coarsenedAt && (
        <Notice tone="neutral">
          {t(
            "A customer of this stage was erased on {coarsenedAt}, and their place is now approximate. The stage no longer replays exactly: its problem file and what-if may give another plan.",
            { coarsenedAt: format.date(stage.coarsenedAt) },
          )}
        </Notice>
      )}
      {view.whatIf ? (
        <WhatIfView key={id} stage={stage} />
      ) : (
        <StageDetail stage={stage} view={view} onChange={setView} />
      )}
    </Page>
  );
}

function requireStage<Found>({ stage }: { stage: Found | null }): Found {
  if (!stage) throw new Error(t("This stage has been deleted."));
  return stage;
}
