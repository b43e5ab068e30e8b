import { useEffect, useEffectEvent } from "react";

const POLL_MS = 30_000;

/** Keeps a query fresh: refetches when `trigger` changes, and on a timer while it is visible. */
export function useRefetch(refetch: () => void, trigger: unknown): void {
  const run = useEffectEvent(() => document.hidden || refetch());

  useEffect(() => {
    run();
    const timer = setInterval(() => run(), POLL_MS);
    return () => clearInterval(timer);
  }, [trigger]);
}
