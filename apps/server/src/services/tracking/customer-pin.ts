import type { GeoPoint } from "#model";
import { checkCustomerPin, placeCustomerPin } from "../../domain/orders/customer-pin.js";
import { parseInput } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { consumeRateLimit, createSharedLimiter } from "../../platform/security/rate-limit.js";
import { requireZone } from "../../store/loaders.js";
import { requireNewRequest } from "../../store/requests.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Context } from "../context.js";
import { prepareNewDoor } from "../orders/new-door.js";
import { readTracking, requireTrackedOrder } from "./tracking.js";

/** For each order. Every move measures roads and asks for a stage. */
const LIMIT = { moves: 10, seconds: 600 };

/** The token is the customer's only right to the order, and whoever is signed in on their device plays no part. */
export async function placePin(services: Context, token: string, given: GeoPoint) {
  const to = parseInput(pointSchema, given, "to");
  const order = await requireTrackedOrder(services, token);
  const zone = await requireZone(services, order.zoneId);
  const request = services.request && { ...services.request, subjectId: order.id };
  if (request) await requireNewRequest(services.db, zone.id, request);
  // A request that moves nothing is recorded too, since the pin may be elsewhere when it is sent again.
  if (checkCustomerPin(zone, order, to) || request) {
    const limiter = createSharedLimiter(services, LIMIT.moves, LIMIT.seconds);
    await consumeRateLimit(limiter, `pin:${order.id}`, "The pin has been moved too often.");
    const { door, addRoads } = await prepareNewDoor(services, zone, order, to);
    await changeOrder({ ...services, actor: undefined, request }, order.id, (draft, current) => {
      addRoads(draft);
      placeCustomerPin(draft, current, to, door);
    });
  }
  return readTracking(services, token);
}
