import { createRequire } from "node:module";
import { maxAliasesRule } from "@escape.tech/graphql-armor-max-aliases";
import { maxDepthRule } from "@escape.tech/graphql-armor-max-depth";
import {
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  isListType,
  Kind,
  validate,
  visit,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValidationRule,
} from "graphql";
import type * as Complexity from "graphql-query-complexity";
import type { Limits } from "../../platform/config.js";
import { ApiError } from "../../platform/errors.js";

// Its ES module build loads a second copy of graphql, which refuses our schema.
const { getComplexity } = createRequire(import.meta.url)("graphql-query-complexity") as typeof Complexity;

/** Parsing stops here. Validation takes time in the square of a document's length, so this is what bounds it. */
export const PARSE_OPTIONS = { maxTokens: 2_000 };

/** An alias is repeated for every object in the answer, so a long one would multiply its size. */
const MAX_ALIAS_LENGTH = 100;

/** What a list with no `first` argument is taken to hold. */
const ASSUMED_LIST_LENGTH = 10;

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** Documents that passed the shape checks, and whether their cost depends on variables. */
const shapes = new WeakMap<DocumentNode, { costVaries: boolean }>();
const fixedCosts = new WeakMap<OperationDefinitionNode, number>();

/** Throws if a valid operation is too deep, has too many aliases or would cost too much. */
export function checkLimits({ schema, document, operationName, variables }: Operation, limits: Limits): void {
  const shape = shapes.get(document) ?? checkShape(schema, document, limits);
  shapes.set(document, shape);
  // With no such operation, or with wrong variables, nothing is run, and execution says why.
  const operation = getOperationAST(document, operationName);
  if (!operation) return;
  let cost = fixedCosts.get(operation);
  if (cost === undefined) {
    if (getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}).errors) return;
    cost = estimateCost({ schema, document, operationName, variables }, limits);
    if (!shape.costVaries) fixedCosts.set(operation, cost);
  }
  if (cost > limits.cost) {
    const remedy = "Ask for fewer fields, fewer nested lists or smaller pages.";
    throw new ApiError("LIMIT_EXCEEDED", `The query's cost is over the limit of ${limits.cost}. ${remedy}`);
  }
}

function checkShape(schema: GraphQLSchema, document: DocumentNode, limits: Limits) {
  const passes = (rule: ValidationRule) => validate(schema, document, [rule]).length === 0;
  const report = {
    propagateOnRejection: false,
    onReject: [(context, error) => context?.reportError(error)],
  } satisfies Parameters<typeof maxDepthRule>[0];
  if (!passes(maxDepthRule({ ...report, n: limits.depth, flattenFragments: true }))) {
    throw new ApiError("LIMIT_EXCEEDED", `The query is nested more than ${limits.depth} levels deep.`);
  }
  if (!passes(maxAliasesRule({ ...report, n: limits.aliases, allowList: [] }))) {
    throw new ApiError("LIMIT_EXCEEDED", `The query has more than ${limits.aliases} aliases.`);
  }
  let costVaries = false;
  visit(document, {
    Directive: () => void (costVaries = true),
    Argument: ({ name, value }) =>
      void (costVaries ||= name.value === "first" && value.kind === Kind.VARIABLE),
    Field({ alias }) {
      if (alias && alias.value.length > MAX_ALIAS_LENGTH) {
        throw new ApiError("LIMIT_EXCEEDED", `An alias can have at most ${MAX_ALIAS_LENGTH} characters.`);
      }
    },
  });
  return { costVaries };
}

/** The number of fields that the answer is expected to hold. */
function estimateCost({ schema, document, operationName, variables }: Operation, limits: Limits): number {
  const estimator: Complexity.ComplexityEstimator = ({ type, field, args, childComplexity }) => {
    const first: unknown = args.first;
    // A page that is too large is refused by its resolver, which can name the argument.
    if (typeof first === "number") return 1 + Math.min(Math.max(first, 1), limits.pageSize) * childComplexity;
    const isCounted =
      field.name === "nodes" || type.name.startsWith("__") || getNamedType(field.type).name.startsWith("__");
    return (
      1 + (isListType(getNullableType(field.type)) && !isCounted ? ASSUMED_LIST_LENGTH : 1) * childComplexity
    );
  };
  try {
    return getComplexity({
      schema,
      query: document,
      operationName: operationName ?? undefined,
      variables: variables ?? {},
      estimators: [estimator],
    });
  } catch (error) {
    if (error instanceof Error && /maximum allowed number of nodes/.test(error.message)) return Infinity;
    throw error;
  }
}
