import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import WebSocket from "ws";
import type { TestClient } from "../../../apps/server/src/testing/index.js";

/** A board that, like the console, reconnects for ever and keeps what its updates say. */
export function openScreen({ url, headers }: TestClient, zoneId: string) {
  const orders = new Map();
  const failures: unknown[] = [];
  const socket = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: headers,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: () => sleep(200),
  });
  const query = `subscription { board(zoneId: "${zoneId}") { full removedOrderIds orders { id state rider { id } } } }`;
  const close = socket.subscribe(
    { query },
    {
      next({ data, errors }) {
        if (errors) return void failures.push(...errors);
        if (data.board.full) orders.clear();
        for (const { id, state, rider } of data.board.orders)
          orders.set(id, { state, riderId: rider?.id ?? null });
        for (const id of data.board.removedOrderIds) orders.delete(id);
      },
      error: (error) => failures.push(error),
      complete() {},
    },
  );
  return { orders, failures, close };
}
