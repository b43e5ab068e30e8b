import { promisify } from "node:util";
import express, { type Request } from "express";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { ApiError } from "../../platform/errors.js";
import { consumeRateLimit } from "../../platform/security/rate-limit.js";
import {
  receiveTrackerMessages,
  riderOfTracker,
  TRACKER_PATH,
  type TrackerMessage,
} from "../../services/riders/tracker.js";
import type { Routes } from "../http/admission.js";
import { messagesInJson, messagesInParameters } from "./tracker-formats.js";

/**
 * Both apps send a message again until it gets a 2xx, and hold back all that follow it. So one that has no use is
 * acknowledged too. OwnTracks expects a JSON list of messages for the phone, and Traccar Client ignores the body.
 */
export const trackerRoutes: Routes = ({ router, contextOf, services }) => {
  const { limits } = services.config;
  const readBody = promisify(express.text({ type: () => true, limit: limits.bodyBytes }));
  // Counted for each rider, since many phones can share one address.
  const limiter = new RateLimiterMemory({ points: limits.requestsPerMinute, duration: 60 });

  router.all(`${TRACKER_PATH}/:token`, async (request, response) => {
    const rider = await riderOfTracker(services, request.params.token);
    if (!rider) {
      await contextOf(request);
      throw new ApiError("UNAUTHENTICATED", "This tracker link is wrong, or has been replaced or revoked.");
    }
    await consumeRateLimit(limiter, rider.id, `More than ${limiter.points} requests in a minute.`);
    await readBody(request, response);
    await receiveTrackerMessages(services, rider, messagesIn(request));
    response.set("Cache-Control", "no-store").json([]);
  });
};

function messagesIn(request: Request): TrackerMessage[] {
  const body = ((request.body as string | undefined) ?? "").trim();
  if (!/^[[{]/.test(body)) {
    const { search } = new URL(request.url, "http://localhost");
    return messagesInParameters(new URLSearchParams(`${search}&${body}`));
  }
  try {
    return messagesInJson(JSON.parse(body));
  } catch {
    throw new ApiError("BAD_REQUEST", "The request's body is not valid JSON.");
  }
}
