import express, { Router, type Request } from "express";
import { buildSchema, ROUTES } from "../api/api.js";
import { operationTimer } from "../api/graphql/metrics.js";
import { graphqlOverHttp } from "../api/graphql/over-http.js";
import { graphqlOverWebSocket } from "../api/graphql/over-websocket.js";
import { contextFactory } from "../api/http/admission.js";
import { callerOf, sessionCookie } from "../api/http/caller.js";
import { consoleRoutes } from "../api/http/console.js";
import { monitoringRoutes } from "../api/http/monitoring.js";
import { security } from "../api/http/security.js";
import { sendError } from "../api/http/send-error.js";
import { readConfig } from "../platform/config.js";
import { ApiError } from "../platform/errors.js";
import { listen } from "../platform/http/listen.js";
import { settle } from "../platform/jobs/queue.js";
import { Teardown } from "../platform/teardown.js";
import { createSetupLink } from "../services/accounts/set-up.js";
import type { Services } from "../services/context.js";
import { startRuntime, type StartOptions } from "./runtime.js";

export interface RunningServer {
  /** Where it listens, such as http://127.0.0.1:4000. */
  readonly url: string;
  /** The one-time link that makes the first administrator, while there is none. */
  readonly setupUrl: string | undefined;
  readonly services: Services;
  /** Resolves once no job is due or running. */
  readonly settled: () => Promise<void>;
  /** Lets requests and jobs under way finish, then frees everything, the embedded Postgres included. */
  readonly stop: () => Promise<void>;
}

/** Serves the console, GraphQL and the monitoring routes on one port. */
export async function startServer(options: StartOptions = {}): Promise<RunningServer> {
  const config = readConfig(options.config, options.env);
  return Teardown.guard(async (teardown) => {
    const port = await listen(config);
    teardown.add(port.close);
    const runtime = await startRuntime(config, options, "server", teardown);
    const { services } = runtime;

    const admit = contextFactory(services);
    const contextOf = (request: Request) => {
      const caller = callerOf(request, config);
      const setSession = (token: string | null) =>
        void request.res?.setHeader("Set-Cookie", sessionCookie(token, caller.origin));
      return admit({ ...caller, setSession });
    };
    const schema = buildSchema();
    const routes = Router();
    for (const addRoutes of ROUTES) addRoutes({ router: routes, contextOf, services, schema });

    const time = operationTimer(services.metrics);
    const graphql = await graphqlOverHttp(schema, services, contextOf, time);
    teardown.add(graphql.stop);
    const stopSockets = graphqlOverWebSocket(port.server, schema, services, admit, time);
    teardown.add(() => Promise.all([port.close(), stopSockets()]));

    port.serve(
      express()
        .set("etag", false)
        .use(security(config), graphql.router, monitoringRoutes(runtime), routes, consoleRoutes())
        .use((request) => {
          throw new ApiError("NOT_FOUND", `Nothing here answers ${request.method}. The API is at /graphql.`);
        })
        .use(sendError(services.log)),
    );
    return {
      url: port.url,
      setupUrl: await createSetupLink(services, config.publicUrl ?? port.url),
      services,
      settled: () => settle(services),
      stop: teardown.run,
    };
  });
}
