import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { Router, type Request } from "express";
import { OperationTypeNode, type GraphQLSchema } from "graphql";
import { ApiError } from "../../platform/errors.js";
import type { Context, Services } from "../../services/context.js";
import { checkLimits, PARSE_OPTIONS } from "./limits.js";
import type { TimeOperation } from "./metrics.js";
import { formatError } from "./public-errors.js";

/** Queries and mutations over HTTP, by Apollo Server. */
export async function graphqlOverHttp(
  schema: GraphQLSchema,
  { config, log }: Services,
  contextOf: (request: Request) => Promise<Context>,
  time: TimeOperation,
): Promise<{ router: Router; stop: () => Promise<void> }> {
  const apollo = new ApolloServer<Context>({
    schema,
    parseOptions: PARSE_OPTIONS,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (_formatted, error) => formatError(error, log),
    logger: log,
    plugins: [
      checks(time),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  const router = Router().all(
    "/graphql",
    async (request, response, next) => {
      response.set("Cache-Control", "no-store");
      // Before the body is read, so that a caller over their rate costs little.
      response.locals.context = await contextOf(request);
      next();
    },
    express.json({ limit: config.limits.bodyBytes }),
    (request, _response, next) => {
      // Apollo takes a missing body for a fault in how it was set up.
      request.body ??= {};
      next();
    },
    expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(res.locals.context as Context) }),
  );
  return { router, stop: () => apollo.stop() };
}

function checks(time: TimeOperation): ApolloServerPlugin<Context> {
  return {
    requestDidStart() {
      const finish = time("http");
      return Promise.resolve({
        didResolveOperation({ schema, document, operation, request, response, contextValue }) {
          response.http.status = 400;
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
            throw new ApiError("BAD_REQUEST", "Subscriptions need a WebSocket (graphql-ws) at this address.");
          }
          const { operationName, variables } = request;
          checkLimits({ schema, document, operationName, variables }, contextValue.config.limits);
          response.http.status = undefined;
          return Promise.resolve();
        },
        willSendResponse: ({ operation, errors }) => Promise.resolve(finish(operation, errors)),
      });
    },
  };
}
