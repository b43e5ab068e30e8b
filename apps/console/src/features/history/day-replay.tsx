import { useQuery } from "urql";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { addDays, dateIn, instantIn } from "@/lib/zone-days";
import { useZone } from "@/session";
import { ErrorState } from "@/ui";
import { StageSample, type Stage } from "./documents";
import { Replay } from "./replay";
import { useRefetchOnStage, useLatestStage } from "./use-latest-stage";

interface DayReplayProps {
  /** The stage in view, which lags behind `number` while that is loading. */
  stage: Stage;
  number: number;
  autoplay: boolean;
  onGo: (number: number) => void;
}

/** The slider over a stage's day, which grows while that day is today. */
export function DayReplay({ stage, ...replay }: DayReplayProps) {
  const { id: zoneId, timeZone } = useZone();
  const date = dateIn(timeZone, stage.startedAt);
  const variables = { zoneId, from: instantIn(timeZone, date)!, to: instantIn(timeZone, addDays(date, 1))! };
  const [{ data, error, fetching }, refetch] = useQuery({ query: StageSample, variables });
  const latest = useLatestStage();
  const today = dateIn(timeZone, useNow(60_000));
  useRefetchOnStage(latest, !fetching && date === today, refetch);
  if (error)
    return <ErrorState title={t("The day’s stages could not be loaded")} error={error} onRetry={refetch} />;
  return (
    <Replay
      day={data?.stageSample ?? []}
      latest={latest}
      loaded={stage.number === replay.number}
      {...replay}
    />
  );
}
