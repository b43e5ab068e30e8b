import { Client, fetchExchange, mapExchange, subscriptionExchange, type Operation } from "urql";
import { connection } from "./connection";
import { errorCode } from "./errors";
import { request } from "./http";
import { openSocket, subscribeWithRetry } from "./socket";

/** urql keys an operation by a 32-bit hash. */
const ABOVE_ALL_HASHES = 2 ** 32;

/**
 * The page's one client. It caches nothing, since what it shows changes by the second. `onAccessLost` is called
 * when the server no longer accepts whoever was signed in.
 */
export function createApiClient(onAccessLost: () => void): Client {
  const socket = openSocket(onAccessLost);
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
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({
            unsubscribe: subscribeWithRetry(socket, { ...request, query: request.query ?? "" }, sink),
          }),
        }),
      }),
      fetchExchange,
    ],
  });

  // urql would share equal subscriptions, and a reader who joins late would miss the state with which each begins.
  const execute = client.executeSubscription.bind(client);
  let key = ABOVE_ALL_HASHES;
  client.executeSubscription = (operation, context) => execute({ ...operation, key: key++ }, context);

  let before = connection.get();
  connection.subscribe(() => {
    const reconnected = before === "offline" && connection.get() === "online";
    before = connection.get();
    if (reconnected) for (const query of queriesInUse.values()) client.reexecuteOperation(query);
  });
  return client;
}
