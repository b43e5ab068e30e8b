import { useEffect } from "react";
import { STAFF, useViewer } from "@/session";

/** What the home-screen icon opens, for every role. It sends a rider or a merchant on to their own screen. */
const FRONT_PAGE = "/";

/** Has a service worker store this page, and on its owner's device the front page too, so that they open with no signal. */
export function useOfflinePages(): void {
  const isOwnDevice = !STAFF.includes(useViewer().role);
  useEffect(() => {
    // Browsers offer service workers only over HTTPS and on localhost. Without one, the page needs a signal to open.
    if (!("serviceWorker" in navigator)) return;
    for (const scope of isOwnDevice ? [location.pathname, FRONT_PAGE] : [location.pathname])
      navigator.serviceWorker.register("/device-sw.js", { scope }).catch(() => undefined);
  }, [isOwnDevice]);
}
