import type { Request, Router } from "express";
import type { GraphQLSchema } from "graphql";
import type { Context, Services } from "../../services/context.js";

/** Adds plain HTTP routes. They check access with `authorize`, and an ApiError that they throw is sent as JSON. */
export type Routes = (app: {
  router: Router;
  /** Finds who is calling, and counts the request against their limit. */
  contextOf: (request: Request) => Promise<Context>;
  services: Services;
  schema: GraphQLSchema;
}) => void;
