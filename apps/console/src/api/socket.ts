import {
  CloseCode,
  createClient,
  type Client,
  type FormattedExecutionResult,
  type Sink,
  type SubscribePayload,
} from "graphql-ws";
import { connection } from "./connection";
import { authorization } from "./credentials";

const PING_EVERY_MS = 10_000;
const PONG_WITHIN_MS = 8_000;
const MAX_RETRY_DELAY_MS = 4_000;

/** A WebSocket that reconnects for ever, and keeps `connection` up to date. */
export function openSocket(onAccessRevoked: () => void): Client {
  let pongTimer: ReturnType<typeof setTimeout> | undefined;
  const socket = createClient({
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
  return socket;
}

/** Exponential back-off with jitter, so that screens do not all reconnect at once. */
const retryDelay = (retries: number) =>
  Math.min(MAX_RETRY_DELAY_MS, 400 * 2 ** retries) * (0.5 + Math.random() / 2);

/** Server errors that are worth retrying, such as a database restart. */
const TRANSIENT_CODES: unknown[] = ["INTERNAL", "UNAVAILABLE", "RATE_LIMITED"];

const isTransient = (errors: FormattedExecutionResult["errors"]) =>
  errors?.some((error) => TRANSIENT_CODES.includes(error.extensions?.code)) ?? false;

/**
 * Subscribes, and does so again after any failure that may pass. Every subscription begins with the current
 * state, so nothing is missed. A refusal reaches `sink`. Returns the way to stop.
 */
export function subscribeWithRetry(
  socket: Client,
  payload: SubscribePayload,
  sink: Sink<FormattedExecutionResult>,
): () => void {
  let stop: () => void;
  let retries = 0;

  function start() {
    let current = true;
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
      sink.next(result);
    };
    const unsubscribe = socket.subscribe(payload, {
      next: deliver,
      error(error) {
        if (Array.isArray(error)) deliver({ errors: error });
        else if (current) retry();
      },
      complete: () => current && sink.complete(),
    });
    stop = end;
  }

  start();
  return () => stop();
}
