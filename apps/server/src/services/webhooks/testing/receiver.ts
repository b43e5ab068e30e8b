import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** An ordering system's endpoint, on loopback. */
export async function startReceiver() {
  const arrivals = new EventEmitter();
  const server = createServer(async (request, response) => {
    receiver.messages.push({ path: request.url, headers: request.headers, body: await text(request) });
    receiver.answer(response);
    arrivals.emit("message");
  });
  server.on("connection", () => receiver.connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as { port: number };
  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/orders`,
    connections: 0,
    messages: [] as { path; headers; body }[],
    answer: (response): unknown => response.writeHead(204).end(),
    /** Resolves once this many messages have come in all. */
    async received(count) {
      while (receiver.messages.length < count) await once(arrivals, "message");
      return receiver.messages;
    },
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  return receiver;
}
