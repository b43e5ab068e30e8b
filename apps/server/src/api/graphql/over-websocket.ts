import type { Server } from "node:http";
import type { GraphQLSchema } from "graphql";
import { CloseCode, handleProtocols, makeServer } from "graphql-ws";
import { Gauge } from "prom-client";
import { WebSocketServer, type WebSocket } from "ws";
import type { Stop } from "../../platform/repeat.js";
import type { Services } from "../../services/context.js";
import type { CreateContext } from "../http/admission.js";
import { callerOf, isCrossOrigin } from "../http/caller.js";
import { CROSS_ORIGIN_REFUSAL } from "../http/security.js";
import type { TimeOperation } from "./metrics.js";
import { socketProtocol, type Connection } from "./socket-protocol.js";

/** A client that has not answered one ping by the next is gone, or has stopped reading. */
const PING_MS = 20_000;
const GOING_AWAY = 1_001;
const POLICY_VIOLATION = 1_008;

/** graphql-ws at /graphql. Stopping tells clients to come back, which they will do to another server. */
export function graphqlOverWebSocket(
  server: Server,
  schema: GraphQLSchema,
  services: Services,
  admit: CreateContext,
  time: TimeOperation,
): Stop {
  const { config, log, metrics } = services;
  const sockets = new WebSocketServer({
    server,
    path: "/graphql",
    maxPayload: config.limits.bodyBytes,
    handleProtocols,
    verifyClient: ({ req }, accept) => accept(!isCrossOrigin(req, config), 403, CROSS_ORIGIN_REFUSAL),
  });
  const protocol = makeServer(socketProtocol(schema, services, admit, time));

  sockets.on("connection", (socket, request) => {
    const ended = new AbortController();
    const connection: Connection = {
      caller: callerOf(request, config),
      ended: ended.signal,
      close: (code, reason) => socket.close(code, reason),
    };
    const fail = (error: unknown) => {
      if (socket.readyState !== socket.OPEN) return;
      log.error({ err: error }, "a WebSocket failed");
      socket.close(CloseCode.InternalServerError, "Something went wrong on the server.");
    };
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        // Waiting until the bytes have left is what holds back the subscriptions of a slow client.
        send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
        close: connection.close,
        onMessage(receive) {
          const isFlood = floodMeter(2 * config.limits.keyRequestsPerMinute);
          socket.on("message", (data: Buffer) => {
            if (isFlood()) socket.close(POLICY_VIOLATION, "Too many messages in a minute.");
            if (socket.readyState === socket.OPEN) receive(data.toString()).catch(fail);
          });
        },
      },
      connection,
    );
    const heartbeat = startHeartbeat(socket);
    // ws has already closed the socket with the fitting code, such as 1009 for a message that is too large.
    socket.on("error", (error) => log.debug({ err: error }, "a WebSocket broke the protocol"));
    socket.on("close", (code, reason) => {
      clearInterval(heartbeat);
      ended.abort();
      closed(code, String(reason)).catch(fail);
    });
  });

  new Gauge({
    name: "tiffin_websockets",
    help: "Open WebSockets.",
    registers: [metrics],
    collect() {
      this.set(sockets.clients.size);
    },
  });

  return async () => {
    for (const socket of sockets.clients) socket.close(GOING_AWAY, "The server is stopping.");
    const overdue = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), 1_000);
    await new Promise((resolve) => sockets.close(resolve));
    clearTimeout(overdue);
  };
}

/** Each socket has a timer of its own, so that they are not all pinged in one turn of the event loop. */
function startHeartbeat(socket: WebSocket): NodeJS.Timeout {
  let hasAnswered = true;
  socket.on("pong", () => (hasAnswered = true));
  return setInterval(() => {
    if (hasAnswered) socket.ping();
    else socket.terminate();
    hasAnswered = false;
  }, PING_MS);
}

/** Bounds the messages that the request rate does not count, such as pings, and those sent despite refusals. */
function floodMeter(perMinute: number): () => boolean {
  let minute = 0;
  let count = 0;
  return () => {
    const now = Math.floor(performance.now() / 60_000);
    count = now === minute ? count + 1 : 1;
    minute = now;
    return count > perMinute;
  };
}
