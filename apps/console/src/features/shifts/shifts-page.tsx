import { ChevronLeft, ChevronRight, Copy, WandSparkles } from "lucide-react";
import { useMemo, useState } from "react";
import { useQuery } from "urql";
import { useAction, useRefetch } from "@/api";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { toMs } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { addDays } from "@/lib/zone-days";
import { DISPATCHERS, useZone } from "@/session";
import { Page, Shell } from "@/shell";
import { Button, ErrorState, IconButton, Loading, Row, Segmented } from "@/ui";
import { shiftTimes } from "../roster/shift-times";
import { ChangeNotice } from "./change-notice";
import { CopyLastWeek, ForecastQuery, ProposalQuery, RotaQuery, type RotaChange } from "./documents";
import { datesLabel } from "./labels";
import { isUnderWay, ProposalCard } from "./proposal-card";
import { ProposeDialog } from "./propose-dialog";
import { ShiftDialog } from "./shift-dialog";
import { hoursOf, layOutWeek, mondayOf, serviceDate, type Bar, type Times } from "./week";
import { WeekFigures } from "./week-figures";
import { Legend, WeekGrid } from "./week-grid";

const PROGRESS_MS = 1000;
const VIEWS = [
  { value: "rota", label: t("Present rota") },
  { value: "proposal", label: t("Proposal") },
];

export function ShiftsPage() {
  return (
    <Shell title={t("Shifts")} roles={DISPATCHERS}>
      <ShiftsView />
    </Shell>
  );
}

function ShiftsView() {
  const now = useNow(60_000);
  const today = serviceDate(now, useZone().timeZone);
  const [view, setView] = useUrlState({ week: "" });
  const isDate = /^20\d\d-\d\d-\d\d$/.test(view.week) && addDays(view.week, 0) !== null;
  const week = mondayOf(isDate ? view.week : today);
  const goTo = (monday: string) => setView({ week: monday });
  return (
    <Page
      title={t("Shifts")}
      actions={
        <>
          {week !== mondayOf(today) && <Button onClick={() => goTo("")}>{t("This week")}</Button>}
          <IconButton
            icon={ChevronLeft}
            variant="secondary"
            label={t("Previous week")}
            onClick={() => goTo(addDays(week, -7))}
          />
          <strong className="num" aria-live="polite">
            {datesLabel(week, addDays(week, 6))}
          </strong>
          <IconButton
            icon={ChevronRight}
            variant="secondary"
            label={t("Next week")}
            onClick={() => goTo(addDays(week, 7))}
          />
        </>
      }
    >
      <Week key={week} week={week} today={today} now={now} />
    </Page>
  );
}

function Week({ week, today, now }: { week: string; today: string; now: number }) {
  const { id: zoneId, timeZone } = useZone();
  const scope = { zoneId, week };
  const [forecasts, refetchForecast] = useQuery({ query: ForecastQuery, variables: scope });
  const [rotas, refetchRota] = useQuery({ query: RotaQuery, variables: scope });
  const [proposals, refetchProposal] = useQuery({ query: ProposalQuery, variables: scope });
  const forecast = forecasts.data?.orderForecast;
  const rota = rotas.data?.rota;
  const proposal = proposals.data?.shiftProposal;
  useRefetch(refetchRota, week);
  useRefetch(refetchProposal, week, isUnderWay(proposal) ? PROGRESS_MS : undefined);

  const copy = useAction(CopyLastWeek);
  const [change, setChange] = useState<RotaChange>();
  const [editing, setEditing] = useState<Pick<Bar, "shift" | "count">>();
  const [proposing, setProposing] = useState(false);
  const [view, setView] = useState("proposal");
  const pending = proposal?.appliedAt ? undefined : proposal;
  const proposed = pending?.result?.shifts;
  const showsProposal = proposed !== undefined && view === "proposal";
  const shifts = showsProposal ? proposed : rota;
  const days = useMemo(
    () => forecast && shifts && layOutWeek(week, timeZone, forecast.quarters, shifts, now),
    [week, timeZone, forecast, shifts, now],
  );

  function changed(made?: RotaChange) {
    setChange(made);
    if (made) setView("rota");
    refetchRota();
    refetchProposal();
  }

  function add(date: string, gap?: Times) {
    const { startsAt, endsAt } =
      gap ?? shiftTimes({ date, from: "11:00", to: "15:00", days: 1 }, timeZone)[0]!;
    setEditing({ shift: { startsAt, endsAt }, count: 1 });
  }

  const error = forecasts.error ?? rotas.error;
  if (!forecast || !days)
    return error ? (
      <ErrorState error={error} onRetry={() => [refetchForecast(), refetchRota()]} />
    ) : (
      <Loading />
    );
  const isOver = addDays(week, 6) < today;
  const coming = days.flatMap(({ quarters }) => quarters).filter(({ startsAt }) => toMs(startsAt) >= now);
  return (
    <>
      <Row justify="between" align="start" wrap gap={4}>
        <WeekFigures forecast={forecast} days={days} />
        {!isOver && (
          <Row wrap>
            <Button
              icon={Copy}
              busy={copy.busy}
              onClick={() => void copy.run(scope).then((answer) => changed(answer?.change))}
            >
              {t("Copy last week")}
            </Button>
            <Button
              icon={WandSparkles}
              variant={pending ? "secondary" : "primary"}
              disabled={isUnderWay(proposal)}
              onClick={() => setProposing(true)}
            >
              {t("Propose shifts")}
            </Button>
          </Row>
        )}
      </Row>
      {pending && <ProposalCard proposal={pending} onChanged={changed} />}
      {change && <ChangeNotice change={change} onClose={() => setChange(undefined)} />}
      <Row justify="between" wrap>
        {proposed && <Segmented label={t("Shifts")} value={view} items={VIEWS} onChange={setView} />}
        <Legend />
      </Row>
      <WeekGrid days={days} today={today} {...(!showsProposal && { onAdd: add, onOpen: setEditing })} />
      {editing && <ShiftDialog {...editing} onChanged={refetchRota} onClose={() => setEditing(undefined)} />}
      {proposing && (
        <ProposeDialog
          scope={scope}
          last={proposal}
          suggestedHours={hoursOf(coming, "ridersNeeded")}
          onBegun={() => {
            changed();
            setView("proposal");
          }}
          onClose={() => setProposing(false)}
        />
      )}
    </>
  );
}
