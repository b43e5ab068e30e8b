import { useEffect, useEffectEvent } from "react";

const POLL_MS = 30_000;

/** Keeps a query fresh: refetches when `trigger` changes, and on a timer while it is visible. */
export function useRefetch(refetch: () => void, trigger: unknown, everyMs = POLL_MS): void {
  const run = useEffectEvent(() => document.hidden || refetch());

  useEffect(() => {
    run();
    const timer = setInterval(() => run(), everyMs);
    return () => clearInterval(timer);
  }, [trigger, everyMs]);
}
