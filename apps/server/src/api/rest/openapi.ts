import { z } from "zod";
import { ERROR_CODES } from "../../platform/errors.js";
import { VERSION } from "../../platform/package.js";
import { deliverySchema, OPERATIONS, quoteSchema, type Operation } from "./operations.js";

export const BASE_PATH = "/api/v1";

const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.enum(Object.keys(ERROR_CODES)),
  field: z.string().optional(),
});

function jsonSchemaOf(schema: z.ZodType) {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (zodSchema._zod.def.type === "date")
        Object.assign(jsonSchema, { type: "string", format: "date-time" });
    },
  });
  return json;
}

const content = (type: string, schema: object) => ({ content: { [type]: { schema } } });
const named = (name: string) => ({ $ref: `#/components/schemas/${name}` });

function describe({ id, path, summary, status, body, result, graphql }: Operation) {
  const parameters = [
    path.includes("{id}") && { name: "id", in: "path", required: true, schema: { type: "string" } },
    graphql.includes("$requestId") && {
      name: "Idempotency-Key",
      in: "header",
      description:
        "Any text that is unique to this action. Sent again within 30 days, the request changes nothing. With another body it gets 409, not 422.",
      schema: { type: "string" },
    },
  ];
  return {
    operationId: id,
    summary,
    parameters: parameters.filter(Boolean),
    requestBody: body && {
      required: !body.safeParse({}).success,
      ...content("application/json", jsonSchemaOf(body.strict())),
    },
    responses: {
      [status]: {
        description: "Done.",
        ...content("application/json", named(result === quoteSchema ? "Quote" : "Delivery")),
      },
      default: { description: "Refused.", ...content("application/problem+json", named("Problem")) },
    },
  };
}

/** Made from the schemas that the services validate with. */
export function openApiDocument(origin: string) {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of OPERATIONS) (paths[operation.path] ??= {})[operation.method] = describe(operation);
  return {
    openapi: "3.1.0",
    info: {
      title: "Tiffin",
      version: VERSION,
      description:
        "Amounts are whole minor units of the zone's currency, as GraphQL's `Zone.currencyDigits` gives them.",
    },
    servers: [{ url: origin + BASE_PATH }],
    security: [{ apiKey: [] }],
    paths,
    components: {
      securitySchemes: { apiKey: { type: "http", scheme: "bearer" } },
      schemas: {
        Delivery: jsonSchemaOf(deliverySchema),
        Quote: jsonSchemaOf(quoteSchema),
        Problem: jsonSchemaOf(problemSchema),
      },
    },
  };
}
