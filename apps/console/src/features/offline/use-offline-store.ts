import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { useConnection } from "@/api";
import { useStore } from "@/lib/store";
import { unsentTaps } from "@/shell";
import { createOfflineStore, type OfflineSource } from "./offline-store";
import { useOfflinePages } from "./use-offline-pages";

const RETRY_MS = 5000;

/** A screen's data and its tap queue, online or offline. Key the calling component by `id`. */
export function useOfflineStore<View, Tap>(
  createSource: (client: Client, id: string) => OfflineSource<View, Tap>,
  id: string,
) {
  const client = useClient();
  const connection = useConnection();
  const [store] = useState(() => createOfflineStore(createSource(client, id)));

  useEffect(() => store.subscribe(), [store]);

  useEffect(() => {
    void store.flush();
    const timer = setInterval(() => void store.flush(), RETRY_MS);
    return () => clearInterval(timer);
  }, [store, connection]);

  useOfflinePages();

  const state = useStore(store.state);
  const unsent = state.pendingTaps.length + state.failedTaps.filter(({ canRetry }) => canRetry).length;
  useEffect(() => {
    unsentTaps.set(unsent);
    return () => unsentTaps.set(0);
  }, [unsent]);

  return { ...state, ...store.actions };
}
