import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** A stand-in for an outside service, for one test. `answer` gives the status and the JSON body, or nothing to hang up. */
export async function serveOnLoopback(answer): Promise<string> {
  const server = createServer(async (request, response) => {
    const [status, body = {}] = answer(request, await buffer(request)) ?? [];
    if (!status) return void response.destroy();
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
