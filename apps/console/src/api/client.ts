import { Client, fetchExchange, mapExchange, type Operation } from "urql";
import { connection } from "./connection";
import { errorCode } from "./errors";
import { request } from "./http";
import { openSocket } from "./socket";

/**
 * The page's one client. It caches nothing, since what it shows changes by the second. `onAccessLost` is called
 * when the server no longer accepts whoever was signed in.
 */
export function createApiClient(onAccessLost: () => void): Client {
  openSocket(onAccessLost);
  const queriesInUse = new Map<number, Operation>();

  const client = new Client({
    url: "/graphql",
    preferGetMethod: false,
    fetch: request,
    exchanges: [
      mapExchange({
        onOperation(operation) {
          if (operation.kind === "query") queriesInUse.set(operation.key, operation);
          if (operation.kind === "teardown") queriesInUse.delete(operation.key);
        },
        onError(error) {
          if (errorCode(error) === "UNAUTHENTICATED") onAccessLost();
        },
      }),
      fetchExchange,
    ],
  });

  let before = connection.get();
  connection.subscribe(() => {
    const reconnected = before === "offline" && connection.get() === "online";
    before = connection.get();
    if (reconnected) for (const query of queriesInUse.values()) client.reexecuteOperation(query);
  });
  return client;
}
