import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { useConnection } from "@/api";
import { useStore } from "@/lib/store";
import { createOfflineStore, type OfflineSource } from "./offline-store";

const RETRY_MS = 5000;

/** A screen's view and the way to report on it, with or without a signal. Key the caller by `id`. */
export function useOfflineStore<View, Report>(
  screenOf: (client: Client, id: string) => OfflineSource<View, Report>,
  id: string,
) {
  const client = useClient();
  const connection = useConnection();
  const [keeper] = useState(() => createOfflineStore(screenOf(client, id)));

  useEffect(() => keeper.subscribe(), [keeper]);

  useEffect(() => {
    void keeper.flush();
    const timer = setInterval(() => void keeper.flush(), RETRY_MS);
    return () => clearInterval(timer);
  }, [keeper, connection]);

  useEffect(() => {
    // Browsers offer service workers only over HTTPS and on localhost. Without one, the page needs a signal to open.
    if ("serviceWorker" in navigator)
      navigator.serviceWorker.register("/device-sw.js", { scope: location.pathname }).catch(() => undefined);
  }, []);

  return { ...useStore(keeper.state), tap: keeper.tap, acknowledge: keeper.acknowledge };
}
