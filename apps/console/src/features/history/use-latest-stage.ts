import { useEffect, useEffectEvent, useRef } from "react";
import { useSubscription } from "@/api";
import { useZone } from "@/session";
import { StagesFinished } from "./documents";

/** The number of the zone's newest stage, live. 0 until the first result. */
export function useLatestStage(): number {
  const { data } = useSubscription(StagesFinished, { zoneId: useZone().id });
  return Math.max(0, ...(data?.stagesFinished.map(({ number }) => number) ?? []));
}

/** Calls `refetch` once for each newer stage, as soon as `ready` allows. */
export function useRefetchOnStage(latest: number, ready: boolean, refetch: () => void): void {
  const seen = useRef(0);
  const reload = useEffectEvent(refetch);
  useEffect(() => {
    if (!ready || latest <= seen.current) return;
    seen.current = latest;
    reload();
  }, [latest, ready]);
}
