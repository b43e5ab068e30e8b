// The schemas with which stored JSON is read. A key that is added to one needs a default, for the rows that lack it.
import { z } from "zod";
import type { DirectedStop, Leg } from "#dispatch";
import { UNASSIGNED_REASONS, type TravelTable, type UnassignedReason } from "#model";
import { KitchenState, Vehicle } from "../generated/client.js";
import type { Immutable } from "../platform/immutable.js";
import { feeRuleSchema, payRuleSchema } from "./money/rule-schemas.js";
import { openingSpanSchema } from "./opening-hours.js";
import { storedSettingsSchema } from "./zones/settings.js";

const point = z.object({ lat: z.number(), lon: z.number() });
const stop = z.object({ order: z.string(), kind: z.enum(["pickup", "dropoff"]) });
const cells = z.array(z.array(z.number().nullable()));

const etaPhase = z.enum(["planned", "committed", "carried"]);
const etaBasis = z.object({
  phase: etaPhase,
  plannedAt: z.number(),
  foodWait: z.number(),
  scale: z.number(),
  kitchenSpread: z.number().optional(),
});

const timedStop: z.ZodType<DirectedStop> = stop.extend({
  at: point,
  leaveAt: z.number(),
  arriveAt: z.number(),
  doneAt: z.number(),
  waitMinutes: z.number(),
  meters: z.number(),
  load: z.number(),
  joinsVisit: z.boolean(),
  overBagMinutes: z.number().optional(),
  eta: z
    .object({
      at: z.number(),
      low: z.number(),
      high: z.number(),
      basis: etaBasis,
    })
    .optional(),
});

const leg: z.ZodType<Leg> = z.object({
  kind: z.enum(["pickup", "dropoff", "move"]),
  merchant: z.string().optional(),
  orders: z.array(z.string()),
  leftAt: z.number(),
  arriveAt: z.number(),
  arrived: z.boolean(),
});

const travelTable: z.ZodType<TravelTable> = z.object({
  points: z.array(point),
  minutes: cells,
  meters: cells,
});

const riderNotice = z.object({
  orderId: z.string(),
  orderNumber: z.number(),
  report: z.enum(["PICKED_UP", "DELIVERED"]),
  cause: z.enum(["CANCELLED", "REASSIGNED", "PROOF_REFUSED", "UNDO_REFUSED", "OTHER_CASH"]),
  /** The cash that a delivery gave, in minor units of the currency. */
  cash: z.object({ amount: z.number(), currency: z.string(), digits: z.number().optional() }).optional(),
  /** For a refused undo: until when a dispatcher can make it, in minutes since 1970. */
  undoableUntil: z.number().optional(),
  /** No report was rejected: the order was cancelled with its food in the bag. */
  wasInBag: z.boolean().optional(),
  /** In minutes since 1970. */
  minute: z.number(),
  dismissedBy: z.array(z.enum(["RIDER", "DISPATCHER"])),
});
export type RiderNotice = Immutable<z.output<typeof riderNotice>>;

/** Times are in minutes since 1970. */
const inferredArrival = z.object({
  from: point,
  locatedMinute: z.number(),
  uncountedMeters: z.number(),
  expectedAt: z.number(),
  nominalMinutes: z.number().nullable(),
});

const ride = z.object({
  riderId: z.string(),
  vehicle: z.enum(Vehicle).nullable(),
  meters: z.number(),
  waitMinutes: z.number(),
  /** It ended with the food in the bag, and not by a handover. */
  attempted: z.boolean(),
});
/** What one rider did for an order in one stretch. */
export type Ride = Immutable<z.output<typeof ride>>;

const feeRule = feeRuleSchema.nullable();
const payRule = payRuleSchema.nullable();
const openingHours = z.array(openingSpanSchema);

export const zoneColumns = z.object({
  area: z.array(point),
  settings: storedSettingsSchema,
  openingHours,
  feeRule,
  payRule,
});

export const merchantColumns = z.object({ feeRule, openingHours });

export const riderColumns = z.object({
  route: z.array(timedStop),
  leg: leg.nullable(),
  lockedStops: z.array(stop).nullable(),
  roads: travelTable.nullable(),
  notices: z.array(riderNotice),
  inferredArrival: inferredArrival.nullable(),
});

export const orderColumns = z.object({
  unassignedReason: z.custom<UnassignedReason>((value) => String(value) in UNASSIGNED_REASONS).nullable(),
  feeRule,
  payRule,
  earlierRides: z.array(ride).nullable(),
  etaBases: z.partialRecord(etaPhase, etaBasis).nullable(),
  kitchenUndo: z
    .object({
      kitchenState: z.enum(KitchenState),
      quoteMinute: z.number().optional(),
      almostReadyMinute: z.number().optional(),
      quoteRevised: z.boolean(),
      delayMinutes: z.number(),
    })
    .nullable(),
});
