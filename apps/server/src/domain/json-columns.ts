// The schemas with which stored JSON is read. A key that is added to one needs a default, for the rows that lack it.
import { z } from "zod";
import type {
  DirectedStop,
  EtaMemory,
  KitchenMemory,
  Leg,
  RiderMemory,
  TravelMemory,
  ZoneMemory,
} from "#dispatch";
import { UNASSIGNED_REASONS, type TravelTable, type UnassignedReason } from "#model";
import { KitchenState } from "../generated/client.js";
import type { Immutable } from "../platform/immutable.js";
import { feeRuleSchema, payRuleSchema } from "./money/rule-schemas.js";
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
      toldAt: z.number().optional(),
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

/** Dispatch owns these formats, and gives its own defaults to the fields that it adds. */
const memory = <Memory extends { version: 1 }>() =>
  z
    .custom<Memory>((value) => (value as Memory | undefined)?.version === 1, "Unknown forecast format.")
    .nullable();

const riderNotice = z.object({
  orderId: z.string(),
  orderNumber: z.number(),
  report: z.enum(["PICKED_UP", "DELIVERED"]),
  cause: z.enum(["CANCELLED", "REASSIGNED"]),
  /** In minutes since 1970. */
  minute: z.number(),
  dismissedBy: z.array(z.enum(["RIDER", "DISPATCHER"])),
});
export type RiderNotice = Immutable<z.output<typeof riderNotice>>;

const feeRule = feeRuleSchema.nullable();
const payRule = payRuleSchema.nullable();

export const zoneColumns = z.object({
  area: z.array(point),
  settings: storedSettingsSchema,
  forecast: memory<ZoneMemory>(),
  travel: memory<TravelMemory>(),
  etaErrors: memory<EtaMemory>(),
  feeRule,
  payRule,
});

export const merchantColumns = z.object({ forecast: memory<KitchenMemory>(), feeRule });

export const riderColumns = z.object({
  route: z.array(timedStop),
  leg: leg.nullable(),
  lockedStops: z.array(stop).nullable(),
  roads: travelTable.nullable(),
  notices: z.array(riderNotice),
  travel: memory<RiderMemory>(),
});

export const orderColumns = z.object({
  unassignedReason: z.custom<UnassignedReason>((value) => String(value) in UNASSIGNED_REASONS).nullable(),
  feeRule,
  payRule,
  etaBases: z.partialRecord(etaPhase, etaBasis).nullable(),
  kitchenUndo: z
    .object({
      kitchenState: z.enum(KitchenState),
      quoteMinute: z.number().optional(),
      quoteRevised: z.boolean(),
      delayMinutes: z.number(),
    })
    .nullable(),
});
