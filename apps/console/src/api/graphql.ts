import { initGraphQLTada } from "gql.tada";
import type { introspection } from "@/generated/graphql-env";

/** Parses a document, and types its result and variables from the server's schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; JSON: unknown };
}>();

export type { FragmentOf, ResultOf, VariablesOf } from "gql.tada";
