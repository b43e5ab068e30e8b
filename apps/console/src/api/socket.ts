import { CloseCode, createClient, type Client, type FormattedExecutionResult } from "graphql-ws";
import { CombinedError, stringifyDocument, type AnyVariables, type TypedDocumentNode } from "urql";
import { connection } from "./connection";
import { authorization } from "./credentials";
import { errorCode } from "./errors";

const PING_EVERY_MS = 10_000;
const PONG_WITHIN_MS = 8_000;
const MAX_RETRY_DELAY_MS = 4_000;

let socket: Client;
let onAccessLost: () => void;

/** Opens the page's one WebSocket, which reconnects for ever and keeps `connection` up to date. */
export function openSocket(onAccessRevoked: () => void): void {
  onAccessLost = onAccessRevoked;
  let pongTimer: ReturnType<typeof setTimeout> | undefined;
  socket = createClient({
    url: `${location.origin.replace(/^http/, "ws")}/graphql`,
    connectionParams: authorization,
    lazy: false,
    keepAlive: PING_EVERY_MS,
    connectionAckWaitTimeout: PING_EVERY_MS,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: (retries) => new Promise((resolve) => setTimeout(resolve, retryDelay(retries))),
    onNonLazyError: () => connection.set("offline"),
    on: {
      connected: () => connection.set("online"),
      closed(event) {
        clearTimeout(pongTimer);
        connection.set("offline");
        if (event instanceof CloseEvent && event.code === Number(CloseCode.Forbidden)) onAccessRevoked();
      },
      // Browsers take minutes to notice a dead connection, so a missing pong closes it.
      ping(received) {
        if (!received) pongTimer = setTimeout(() => socket.terminate(), PONG_WITHIN_MS);
      },
      pong(received) {
        if (received) clearTimeout(pongTimer);
      },
    },
  });
  addEventListener("offline", () => socket.terminate());
}

/** Exponential back-off with jitter, so that screens do not all reconnect at once. */
const retryDelay = (retries: number) =>
  Math.min(MAX_RETRY_DELAY_MS, 400 * 2 ** retries) * (0.5 + Math.random() / 2);

/** Server errors that are worth retrying, such as a database restart. */
const TRANSIENT_CODES: unknown[] = ["INTERNAL", "UNAVAILABLE", "RATE_LIMITED"];

const isTransient = (errors: FormattedExecutionResult["errors"]) =>
  errors?.some((error) => TRANSIENT_CODES.includes(error.extensions?.code)) ?? false;

export interface SubscriptionResult<Data> {
  data?: Data;
  error?: CombinedError;
}

/**
 * Subscribes, and subscribes again after a transient error or if the server ends the stream. Every subscription
 * begins with the current state, so nothing is missed. Returns the function that unsubscribes.
 *
 * This bypasses urql, which merges each result into the last: old data would stay beside a new error, and an old
 * error beside new data.
 */
export function subscribe<Data, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  onResult: (result: SubscriptionResult<Data>) => void,
): () => void {
  const payload = { query: stringifyDocument(document), variables: variables ?? {} };
  let stop: () => void;
  let retries = 0;

  function start() {
    let current = true;
    let refused = false;
    const end = () => {
      current = false;
      unsubscribe();
    };
    const retry = () => {
      end();
      connection.set("offline");
      const timer = setTimeout(start, retryDelay(retries++));
      stop = () => clearTimeout(timer);
    };
    const deliver = (result: FormattedExecutionResult) => {
      if (!current) return;
      if (isTransient(result.errors)) return retry();
      if (retries > 0) connection.set("online");
      retries = 0;
      const error = result.errors && new CombinedError({ graphQLErrors: [...result.errors] });
      if (errorCode(error) === "UNAUTHENTICATED") onAccessLost();
      refused = !result.data;
      onResult({ data: (result.data ?? undefined) as Data | undefined, error });
    };
    const unsubscribe = socket.subscribe(payload, {
      next: deliver,
      error(error) {
        if (Array.isArray(error)) deliver({ errors: error });
        else if (current) retry();
      },
      complete: () => current && !refused && retry(),
    });
    stop = end;
  }

  start();
  return () => stop();
}
