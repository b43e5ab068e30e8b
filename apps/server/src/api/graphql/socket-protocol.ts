import { isDeepStrictEqual } from "node:util";
import {
  execute,
  getOperationAST,
  GraphQLError,
  parse,
  validate,
  type DocumentNode,
  type GraphQLSchema,
} from "graphql";
import { CloseCode, type ServerOptions } from "graphql-ws";
import { LRUCache } from "lru-cache";
import type { Actor } from "../../domain/accounts.js";
import { ApiError } from "../../platform/errors.js";
import { watch } from "../../platform/notifications/watch.js";
import { bearerToken } from "../../platform/security/tokens.js";
import { authenticate } from "../../services/accounts/authenticate.js";
import type { Caller, Services } from "../../services/context.js";
import { accessTopic } from "../../store/topics.js";
import type { CreateContext } from "../http/admission.js";
import { checkLimits, PARSE_OPTIONS } from "./limits.js";
import type { TimeOperation } from "./metrics.js";
import { formatError, toApiError } from "./public-errors.js";
import { sharingSubscribe } from "./shared-execution.js";

export interface Connection {
  caller: Caller;
  readonly ended: AbortSignal;
  readonly close: (code: number, reason: string) => void;
}

const TRY_AGAIN_LATER = 1_013;

/** Apollo's checks and masking do not reach a WebSocket, so this applies the same ones to graphql-ws. */
export function socketProtocol(
  schema: GraphQLSchema,
  services: Services,
  admit: CreateContext,
  time: TimeOperation,
): ServerOptions<Record<string, unknown> | undefined, Connection> {
  const { config, log } = services;
  const documents = new LRUCache<string, DocumentNode>({
    max: 500,
    maxSize: 2_000_000,
    sizeCalculation: (_document, query) => query.length,
  });

  function readDocument(query: string): DocumentNode {
    const known = documents.get(query);
    if (known) return known;
    const document = parse(query, PARSE_OPTIONS);
    const [error] = validate(schema, document);
    if (error) throw error;
    documents.set(query, document);
    return document;
  }

  return {
    connectionInitWaitTimeout: 10_000,

    async onConnect({ connectionParams, extra: connection }) {
      const token = bearerToken(connectionParams?.authorization ?? connectionParams?.Authorization);
      if (token) connection.caller = { ...connection.caller, token };
      try {
        const { actor } = await admit(connection.caller);
        // A stale cookie must not keep a customer from their tracking page, but a wrong key should be told.
        if (actor.id === null) return !token;
        closeOnChange(services, connection, actor).catch(() =>
          connection.close(TRY_AGAIN_LATER, "Try again."),
        );
        return true;
      } catch (error) {
        connection.close(TRY_AGAIN_LATER, toApiError(error, log).message.slice(0, 120));
        return false;
      }
    },

    async onSubscribe({ extra: connection, subscriptions }, _id, { query, operationName, variables }) {
      try {
        if (Object.keys(subscriptions).length > config.limits.subscriptions) {
          const most = config.limits.subscriptions;
          throw new ApiError(
            "LIMIT_EXCEEDED",
            `A socket may have ${most} subscriptions and requests open at once.`,
          );
        }
        const contextValue = await admit(connection.caller);
        const document = readDocument(query);
        checkLimits({ schema, document, operationName, variables }, config.limits);
        return { schema, document, operationName, variableValues: variables, contextValue };
      } catch (error) {
        return [error instanceof GraphQLError ? error : toApiError(error, log)];
      }
    },

    subscribe: sharingSubscribe(),

    async execute(args) {
      const finish = time("websocket");
      const result = await execute(args);
      finish(getOperationAST(args.document, args.operationName), result.errors);
      return result;
    },

    onNext: (_context, _id, _payload, _args, { data, errors }) =>
      errors && { data, errors: errors.map((error) => formatError(error, log)) },
    onError: (_context, _id, _payload, errors) => errors.map((error) => formatError(error, log)),
  };
}

/** A running subscription keeps the actor that it began with, so the socket ends when that is no longer true. */
async function closeOnChange(services: Services, connection: Connection, actor: Actor): Promise<void> {
  if (connection.ended.aborted) return;
  const actors = watch(services, [accessTopic(actor.id ?? "")], () =>
    authenticate(services, connection.caller.token),
  );
  connection.ended.addEventListener("abort", () => void actors.return?.());
  for await (const current of actors) {
    if (!isDeepStrictEqual(current, actor)) connection.close(CloseCode.Forbidden, "Your access has changed.");
  }
}
