import type { Request, Router } from "express";
import type { GraphQLSchema } from "graphql";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { consumeRateLimit } from "../../platform/security/rate-limit.js";
import { authenticate } from "../../services/accounts/authenticate.js";
import { API_KEY_PREFIX } from "../../services/accounts/credentials.js";
import type { Caller, Context, Services } from "../../services/context.js";

export type CreateContext = (caller: Caller) => Promise<Context>;

/**
 * Builds the context of every operation, over HTTP or a WebSocket: finds who is calling, and counts the request against
 * their account, or against their address if they have none. Each server keeps its own count.
 */
export function contextFactory(services: Services): CreateContext {
  const { limits, adminKey, demo } = services.config;
  const people = new RateLimiterMemory({ points: limits.requestsPerMinute, duration: 60 });
  const keys = new RateLimiterMemory({ points: limits.keyRequestsPerMinute, duration: 60 });

  return async (caller) => {
    const actor = await authenticate(services, caller.token);
    const isKey =
      actor.id !== null && (caller.token === adminKey || caller.token?.startsWith(API_KEY_PREFIX));
    // The demo's simulated city goes as fast as the machine allows.
    if (!demo) {
      const limiter = isKey ? keys : people;
      await consumeRateLimit(
        limiter,
        actor.id ?? caller.address,
        `More than ${limiter.points} requests in a minute.`,
      );
    }
    return { ...services, actor, caller };
  };
}

/** Adds plain HTTP routes. They check access with `authorize`, and an ApiError that they throw is sent as JSON. */
export type Routes = (app: {
  router: Router;
  /** Finds who is calling, and counts the request against their limit. */
  contextOf: (request: Request) => Promise<Context>;
  services: Services;
  schema: GraphQLSchema;
}) => void;
