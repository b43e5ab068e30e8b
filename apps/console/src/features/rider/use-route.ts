import { useEffect, useState } from "react";
import { useClient } from "urql";
import { useConnection } from "@/api";
import { useStore } from "@/lib/store";
import { chime } from "../device/chime";
import { createRouteKeeper } from "./route-keeper";

const RETRY_MS = 5000;
const BUZZ_MS = [200, 100, 200];

/** The rider's route and the way to report on it. Key the caller by `riderId`. */
export function useRoute(riderId: string) {
  const client = useClient();
  const connection = useConnection();
  const [keeper] = useState(() => createRouteKeeper(client, riderId));
  const state = useStore(keeper.state);

  useEffect(() => keeper.follow(), [keeper]);

  useEffect(() => {
    void keeper.flush();
    const timer = setInterval(() => void keeper.flush(), RETRY_MS);
    return () => clearInterval(timer);
  }, [keeper, connection]);

  useEffect(() => {
    if (!state.news) return;
    chime();
    if ("vibrate" in navigator && navigator.userActivation?.hasBeenActive) navigator.vibrate(BUZZ_MS);
  }, [state.news]);

  return { ...state, tap: keeper.tap, acknowledge: keeper.acknowledge };
}
