import { useEffect } from "react";

/** The lock is released whenever the page is hidden, and WebKit refuses it until the page has been tapped. */
const RETRY_EVENTS = ["visibilitychange", "click"];

/** Keeps the screen on, where the browser supports it. */
export function useWakeLock(wanted = true): void {
  useEffect(() => {
    if (!wanted || !("wakeLock" in navigator)) return;
    const listening = new AbortController();
    const { signal } = listening;
    let lock: WakeLockSentinel | undefined;
    const isHeld = () => lock?.released === false;
    async function acquire() {
      if (document.hidden || isHeld()) return;
      const granted = await navigator.wakeLock.request("screen").catch(() => undefined);
      if (signal.aborted || isHeld()) await granted?.release();
      else lock = granted;
    }
    void acquire();
    for (const type of RETRY_EVENTS)
      document.addEventListener(type, () => void acquire(), { signal, capture: true });
    return () => {
      listening.abort();
      void lock?.release();
    };
  }, [wanted]);
}
