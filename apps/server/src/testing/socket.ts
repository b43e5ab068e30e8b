import { on, once } from "node:events";
import { onTestFinished } from "vitest";
import WebSocket from "ws";

/** A graphql-ws connection that the test speaks itself. It rejects if the upgrade is refused. */
export async function openSocket(url: string, headers: Record<string, string> = {}) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws", { headers });
  const closed = new Promise<number>((resolve) => socket.on("close", resolve));
  await once(socket, "open");
  onTestFinished(() => socket.terminate());

  const messages = on(socket, "message", { close: ["close"] });
  const send = (message: object) => socket.send(JSON.stringify(message));
  /** Undefined once the socket has closed. */
  const receive = async () => {
    const { value, done } = await messages.next();
    return done ? undefined : JSON.parse(String(value[0]));
  };
  send({ type: "connection_init" });
  await receive();
  return { socket, closed, send, receive };
}
