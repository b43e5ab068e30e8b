import { STATUS_CODES } from "node:http";
import express, { Router, type ErrorRequestHandler, type Request } from "express";
import { execute, parse } from "graphql";
import type { Logger } from "pino";
import { ApiError, type ErrorCode } from "../../platform/errors.js";
import { hashToken } from "../../platform/security/tokens.js";
import { accessError } from "../access/rule.js";
import { formatError } from "../graphql/public-errors.js";
import type { Routes } from "../http/admission.js";
import { callerOf } from "../http/caller.js";
import { publicError, statusOf } from "../http/send-error.js";
import { BASE_PATH, openApiDocument } from "./openapi.js";
import { documentOf, OPERATIONS, type Operation } from "./operations.js";

const REST_STATUS: Partial<Record<ErrorCode, number>> = {
  IMPOSSIBLE_TRANSITION: 409,
  MERCHANT_PAUSED: 409,
  CLOSED: 409,
  TOO_BUSY: 409,
  INFEASIBLE_ROUTE: 409,
  OUTSIDE_ZONE: 422,
  ADDRESS_UNCLEAR: 422,
};
const REST_FIELDS: Record<string, string> = { orderId: "id", requestId: "Idempotency-Key" };

export const restRoutes: Routes = ({ router, contextOf, services, schema }) => {
  const api = Router();
  api.get("/openapi.json", (request, response) => {
    response.json(openApiDocument(callerOf(request, services.config).origin));
  });
  api.use(express.json({ type: () => true, limit: services.config.limits.bodyBytes }));

  for (const operation of OPERATIONS) {
    const document = parse(documentOf(operation));
    api[operation.method](operation.path.replace("{id}", ":id"), async (request, response) => {
      const contextValue = await contextOf(request);
      if (contextValue.actor.role === "ANONYMOUS") throw accessError(contextValue.actor);
      const { data, errors } = await execute({
        schema,
        document,
        contextValue,
        variableValues: variablesOf(operation, request),
      });
      if (errors) {
        const { message, extensions: { code, field, ...details } = {} } = formatError(
          errors[0],
          services.log,
        );
        throw new ApiError(
          code as ErrorCode,
          message.replace(/^Variable "\$\w+" got invalid value .*?; /s, ""),
          field as string,
          details,
        );
      }
      const result = data!.result as { id?: string };
      if (operation.status === 201) response.location(`${BASE_PATH}/deliveries/${result.id}`);
      response.status(operation.status).set("Cache-Control", "no-store").json(result);
    });
  }
  api.use((request) => {
    throw new ApiError("NOT_FOUND", `Nothing here answers ${request.method}. See ${BASE_PATH}/openapi.json.`);
  });
  router.use(BASE_PATH, api, sendProblem(services.log));
};

function variablesOf({ body }: Operation, request: Request) {
  const input = (request.body ?? {}) as object;
  const unknown = body && Object.keys(input).find((field) => !Object.hasOwn(body.shape, field));
  if (Array.isArray(input)) throw new ApiError("BAD_REQUEST", "The body must be a JSON object.");
  if (unknown) throw new ApiError("BAD_REQUEST", "There is no such field.", unknown);
  const key = request.get("Idempotency-Key");
  return { ...input, input, id: request.params.id, requestId: key && hashToken(key) };
}

/** RFC 9457. */
function sendProblem(log: Logger): ErrorRequestHandler {
  return (error: unknown, _request, response, _next) => {
    const { code, field, message, extensions } = publicError(error, log);
    const status = REST_STATUS[code] ?? statusOf(code);
    if (typeof extensions.retryAfterSeconds === "number")
      response.set("Retry-After", String(extensions.retryAfterSeconds));
    if (status === 401) response.set("WWW-Authenticate", "Bearer");
    const restField = field && (REST_FIELDS[field] ?? field.replace(/^input\.?/, ""));
    response
      .status(status)
      .type("application/problem+json")
      .json({
        type: "about:blank",
        title: STATUS_CODES[status],
        status,
        detail: message,
        ...extensions,
        field: restField || undefined,
      });
  };
}
