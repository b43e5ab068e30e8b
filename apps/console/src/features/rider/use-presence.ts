import { useEffect } from "react";
import { useClient } from "urql";
import { graphql, useConnection } from "@/api";
import type { Rider } from "./documents";

const ConfirmPresence = graphql(`
  mutation ConfirmPresence($riderId: ID!, $requestId: String) {
    confirmPresence(riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

/** Tells the server that the rider has looked: when the page comes to the front, and when it shows a new go. */
export function usePresence(riderId: string, leg: Rider["leg"] | undefined, wanted: boolean): void {
  const client = useClient();
  const connection = useConnection();
  const go = leg?.kind === "PICKUP" && !leg.arrived ? leg.merchant?.id : undefined;
  useEffect(() => {
    // With no connection, the route on the screen may be an old one.
    if (!wanted || connection !== "online") return;
    const confirm = () => void (document.hidden || client.mutation(ConfirmPresence, { riderId }).toPromise());
    confirm();
    document.addEventListener("visibilitychange", confirm);
    return () => document.removeEventListener("visibilitychange", confirm);
  }, [client, riderId, go, wanted, connection]);
}
