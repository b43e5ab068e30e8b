import * as z from "zod";
import type { Point, Problem } from "#model";
import { ALGORITHMS, type SolveRequest } from "#solvers";

/** What a downloaded stage adds to its problem, so that it can be solved again in the same way. */
export type SolveOptions = Partial<Omit<SolveRequest, "problem">>;

/** Programs in other languages write `null` for a field that is not set. */
const optional = <Schema extends z.ZodType>(schema: Schema) =>
  schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();

const id = z.string().min(1);
const minutes = z.number();
const amount = z.number().min(0);
const speed = z.number().positive();

const point = z
  .object({
    lat: z.number().min(-90).max(90).optional(),
    lon: z.number().min(-180).max(180).optional(),
    x: z.number().optional(),
    y: z.number().optional(),
  })
  .transform(({ lat, lon, x, y }, context): Point => {
    if (lat !== undefined && lon !== undefined) return { lat, lon };
    if (x !== undefined && y !== undefined) return { x, y };
    const halves = { lon: lat, lat: lon, y: x, x: y };
    const missing = Object.entries(halves).find(([, other]) => other !== undefined)?.[0];
    context.addIssue({
      code: "custom",
      path: missing ? [missing] : [],
      message: missing ? "is missing" : "must have lat and lon, or x and y",
    });
    return z.NEVER;
  });

const matrix = z.array(z.array(amount.nullable()));

const problem = z.object({
  travel: z.object({
    metersPerMinute: speed,
    detourFactor: optional(z.number().positive()),
    wholeMinutes: optional(z.boolean()),
    table: optional(z.object({ points: z.array(point), minutes: matrix, meters: matrix })),
    roads: optional(
      z.object({
        points: z.array(point),
        hubs: z.array(point),
        mainProfile: z.string(),
        profiles: z.record(
          z.string(),
          z.object({
            metersPerMinute: z.number().positive(),
            legs: z.array(z.tuple([z.int().min(0), z.int().min(0), amount.nullable(), amount.nullable()])),
            minutesPerKm: z.array(z.array(amount)),
            metersPerKm: z.array(z.array(amount)),
          }),
        ),
      }),
    ),
  }),
  service: z.object({ pickupMinutes: amount, dropoffMinutes: amount }),
  costs: z.object({
    perKm: amount,
    perWaitMinute: amount,
    overtime: amount,
    refusal: amount,
    perDeliveryMinute: amount,
  }),
  merchants: z.array(z.object({ id, at: point })),
  riders: z.array(
    z.object({
      id,
      at: point,
      freeAt: minutes,
      capacity: amount,
      shiftEnd: optional(minutes),
      metersPerMinute: optional(speed),
      reactionMinutes: optional(amount),
      profile: optional(z.string()),
      visiting: optional(id),
      returnsTo: optional(id),
      closed: optional(z.boolean()),
      tags: optional(z.array(id)),
    }),
  ),
  orders: z.array(
    z.object({
      id,
      merchant: id,
      to: point,
      placedAt: minutes,
      readyAt: minutes,
      dueAt: minutes,
      refuseAt: minutes,
      urgency: optional(amount),
      size: optional(amount),
      carriedBy: optional(id),
      pinnedTo: optional(id),
      declinedBy: optional(z.array(id)),
      deliverFrom: optional(minutes),
      maxBagMinutes: optional(amount),
      pickedUpAt: optional(minutes),
      needs: optional(z.array(id)),
    }),
  ),
  singleMerchant: optional(z.boolean()),
}) satisfies z.ZodType<Problem>;

const stop = z.object({ order: id, kind: z.enum(["pickup", "dropoff"]) });

const solve = z.object({
  algorithm: optional(z.enum(ALGORITHMS)),
  warmStart: optional(z.array(z.object({ rider: id, stops: z.array(stop) }))),
  seed: optional(z.int()),
  budget: optional(
    z.object({
      seconds: optional(amount),
      iterations: optional(z.int().min(0)),
      work: optional(z.array(z.int().min(0))),
    }),
  ),
  threads: optional(z.int().min(1)),
  parameters: optional(z.record(z.string(), z.number())),
}) satisfies z.ZodType<SolveOptions>;

export const problemFileSchema = problem.extend({ solve: optional(solve) });
