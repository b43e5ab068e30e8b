import { useEffect, useEffectEvent, useRef } from "react";
import { useSubscription } from "urql";
import { useZone } from "@/session";
import { StagesFinished } from "./documents";

/** The number of the zone's newest stage, kept up by subscription. It is 0 until one is known. */
export function useLatestStage(): number {
  const [{ data }] = useSubscription({ query: StagesFinished, variables: { zoneId: useZone().id } });
  return Math.max(0, ...(data?.stagesFinished.map(({ number }) => number) ?? []));
}

/** Calls `refetch` once for each newer stage, as soon as `ready` allows. */
export function useCatchUp(latest: number, ready: boolean, refetch: () => void): void {
  const seen = useRef(0);
  const catchUp = useEffectEvent(refetch);
  useEffect(() => {
    if (!ready || latest <= seen.current) return;
    seen.current = latest;
    catchUp();
  }, [latest, ready]);
}
