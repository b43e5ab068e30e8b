import { z } from "zod";
import { VEHICLES } from "#model";
import { revokeAccounts } from "../accounts/revoke.js";
import { found } from "../common/found.js";
import { oldestFirst } from "../common/oldest-first.js";
import { pointSchema } from "../common/point.js";
import {
  changedKeys,
  containing,
  externalIdSchema,
  given,
  nameSchema,
  numberBetween,
  phoneSchema,
  unlessNull,
} from "../common/values.js";
import type { Services } from "../core/context.js";
import { ApiError, checked } from "../core/errors.js";
import type { Prisma } from "../generated/client.js";
import { changeZone, type Changer } from "../state/change.js";
import type { RiderRow } from "../state/rows.js";
import { loadZone } from "../zones/loaders.js";
import { changeRider } from "./change.js";
import { goOffDuty } from "./duty.js";
import { newRider } from "./new-rider.js";
import type { CreateRiderInput, RidersArgs, UpdateRiderInput } from "./types.js";
import { loadOf } from "./route.js";

const details = {
  vehicle: unlessNull(z.enum(VEHICLES)),
  capacity: unlessNull(numberBetween(1, 1000)),
  phone: phoneSchema,
};
const createSchema = z.object({
  ...details,
  name: nameSchema,
  at: unlessNull(pointSchema),
  externalId: externalIdSchema,
});
const updateSchema = z.object({
  ...details,
  name: unlessNull(nameSchema),
  archived: unlessNull(z.boolean()),
});

export function listRiders(services: Services, args: RidersArgs) {
  // As `isOnDuty` has it, but for a last ride toward likely demand.
  const unfinished = [
    { shiftEndsAt: null },
    { shiftEndsAt: { gte: services.clock.now() } },
    { route: { not: [] } },
  ];
  const working: Prisma.RiderWhereInput = { onDutyAt: { not: null }, OR: unfinished };
  const where: Prisma.RiderWhereInput = {
    zoneId: args.zoneId,
    archived: args.archived ?? false,
    name: containing(args.search),
    ...(args.onDuty == null ? {} : args.onDuty ? working : { NOT: working }),
  };
  return oldestFirst(services, args, ({ sequence, ...slice }) =>
    services.db.rider.findMany({ where: { ...where, sequence }, ...slice }),
  );
}

export async function createRider(changer: Changer, input: CreateRiderInput): Promise<RiderRow> {
  const values = checked(createSchema, input, "input");
  const { zoneId } = input;
  found(await loadZone(changer, zoneId), "zone", zoneId, "input.zoneId");
  const rider = await changeZone(changer, zoneId, {}, async (draft, { db }) => {
    const { externalId } = values;
    const known = externalId && (await db.rider.findFirst({ where: { zoneId, externalId } }));
    return known || db.rider.create({ data: newRider(draft, values) });
  });
  return rider as unknown as RiderRow;
}

export async function updateRider(
  changer: Changer,
  riderId: string,
  input: UpdateRiderInput,
): Promise<RiderRow> {
  const values = given(checked(updateSchema, input, "input"));
  return changeRider(changer, riderId, [], async (draft, rider, tx) => {
    const changed = changedKeys(rider, values);
    if (changed.length === 0) return;
    const carried = loadOf(draft.ordersOf(rider));
    const most = Math.max(carried, ...rider.route.map((stop) => stop.load));
    if (values.archived && carried > 0) {
      throw new ApiError("CONFLICT", `${rider.name} still has orders in the bag.`, "input.archived");
    }
    if (values.capacity !== undefined && values.capacity < most) {
      throw new ApiError(
        "INFEASIBLE_ROUTE",
        `${rider.name}'s route needs room for ${most}.`,
        "input.capacity",
      );
    }
    Object.assign(rider, values);
    draft.record("RIDER_CHANGED", { riderId, detail: changed.join(", ") });
    if (rider.archived) {
      goOffDuty(draft, rider, draft.now);
      await revokeAccounts(tx, { riderId });
    }
    if (!rider.onDutyAt || !(changed.includes("vehicle") || changed.includes("capacity"))) return;
    draft.redirect(rider);
    draft.requestStage("RIDER");
  });
}
