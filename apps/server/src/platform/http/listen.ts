import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Config } from "../config.js";

export interface Port {
  readonly server: Server;
  readonly url: string;
  /** Until this is called, every request is told that the server is starting. */
  readonly serve: (app: RequestListener) => void;
  /** Takes no more connections, and gives the requests under way some time to finish. */
  readonly close: () => Promise<void>;
}

const GRACE_MS = 10_000;

/** Done first of all, so that a taken port is reported at once and before anything else has started. */
export async function listen({ host, port }: Pick<Config, "host" | "port">): Promise<Port> {
  let app: RequestListener = (_request, response) => {
    response.writeHead(503, { "Retry-After": "1", Refresh: "1" }).end("Tiffin is starting.");
  };
  const server = createServer((request, response) => app(request, response));
  // Longer than proxies keep an idle connection, or one would be closed just as it is used again.
  server.keepAliveTimeout = 75_000;
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new Error(explain(error as NodeJS.ErrnoException, host, port), { cause: error });
  }

  return {
    server,
    url: localUrl({ host, port: (server.address() as AddressInfo).port }),
    serve: (listener) => (app = listener),
    async close() {
      if (!server.listening) return;
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const overdue = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), "close");
      clearInterval(idle);
      clearTimeout(overdue);
    },
  };
}

/** Where a server with these settings is reached from its own machine. */
export function localUrl({ host, port }: Pick<Config, "host" | "port">): string {
  const shownHost = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return `http://${shownHost}:${port}`;
}

function explain({ code, message }: NodeJS.ErrnoException, host: string, port: number): string {
  if (code === "EADDRINUSE") {
    return `Port ${port} is already in use. Stop what is using it, or choose another with --port (through npm: -- --port ${port + 1}).`;
  }
  if (code === "EACCES")
    return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
  return `Cannot listen on ${host}: ${message}. Check --host.`;
}
