import { z } from "zod";
import { VEHICLES } from "#model";
import type { Draft } from "../../domain/draft.js";
import { differingFields, requireSameAsFirst } from "../../domain/repeats.js";
import { goOffDuty } from "../../domain/riders/duty.js";
import { endLeg } from "../../domain/riders/movement.js";
import { newRider } from "../../domain/riders/new-rider.js";
import { loadOf } from "../../domain/routes/stops.js";
import { requireNotArchived, type RiderRow } from "../../domain/rows.js";
import { isFarFrom, requireInside } from "../../domain/zones/area.js";
import type { Prisma } from "../../generated/client.js";
import { oldestFirst } from "../../platform/database/oldest-first.js";
import type { Filter } from "../../platform/database/page.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import {
  changedKeys,
  containsFilter,
  externalIdSchema,
  nameSchema,
  nullAsOmitted,
  numberBetween,
  omitUndefined,
  phoneSchema,
  tagsSchema,
} from "../../platform/validation.js";
import { loadZone } from "../../store/loaders.js";
import { parseRider } from "../../store/parse-rows.js";
import { changeRider, changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { revokeAccounts } from "../accounts/credentials.js";
import type { Services } from "../context.js";

const details = {
  vehicle: nullAsOmitted(z.enum(VEHICLES)),
  capacity: nullAsOmitted(numberBetween(1, 1000)),
  phone: phoneSchema,
  tags: tagsSchema,
  ownMerchantId: z.string().nullish(),
};
const createSchema = z.object({
  ...details,
  name: nameSchema,
  at: nullAsOmitted(pointSchema),
  externalId: externalIdSchema,
});
const updateSchema = z.object({
  ...details,
  name: nullAsOmitted(nameSchema),
  archived: nullAsOmitted(z.boolean()),
});

export function listRiders(
  services: Services,
  args: { zoneId: string } & Filter<{ search: string; archived: boolean; onDuty: boolean }>,
) {
  // The same as `isOnDuty`, except that it ignores an idle rider's move.
  const unfinished = [
    { shiftEndsAt: null },
    { shiftEndsAt: { gte: services.clock.now() } },
    { route: { not: [] } },
  ];
  const working: Prisma.RiderWhereInput = { onDutyAt: { not: null }, OR: unfinished };
  const where: Prisma.RiderWhereInput = {
    zoneId: args.zoneId,
    archived: args.archived ?? false,
    name: containsFilter(args.search),
    ...(args.onDuty == null ? {} : args.onDuty ? working : { NOT: working }),
  };
  return oldestFirst(services, args, async ({ sequence, ...slice }) =>
    (await services.db.rider.findMany({ where: { ...where, sequence }, ...slice })).map(parseRider),
  );
}

export async function createRider(
  context: CommandContext,
  input: z.input<typeof createSchema> & { zoneId: string },
): Promise<RiderRow> {
  const values = parseInput(createSchema, input, "input");
  const { zoneId } = input;
  requireFound(await loadZone(context, zoneId), "zone", zoneId, "input.zoneId");
  return changeZone(context, zoneId, { merchants: [values.ownMerchantId ?? ""] }, async (draft, { db }) => {
    const { at, ...details } = values;
    const first =
      values.externalId && (await db.rider.findFirst({ where: { zoneId, externalId: values.externalId } }));
    if (first) requireSameAsFirst(first, differingFields(first, details));
    requireOwnMerchant(draft, values.ownMerchantId);
    if (at && isFarFrom(draft.zone.area, at)) requireInside(draft.zone, at, "input.at");
    return parseRider(first || (await db.rider.create({ data: newRider(draft, values) })));
  });
}

export async function updateRider(
  context: CommandContext,
  riderId: string,
  input: z.input<typeof updateSchema>,
): Promise<RiderRow> {
  const values = omitUndefined(parseInput(updateSchema, input, "input"));
  const scope = { merchants: [values.ownMerchantId ?? ""] };
  return changeRider(context, riderId, scope, async (draft, rider, tx) => {
    const changed = changedKeys(rider, values);
    if (changed.length === 0) return;
    if (changed.includes("ownMerchantId")) requireOwnMerchant(draft, values.ownMerchantId);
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
    if (changed.includes("ownMerchantId") && rider.leg?.kind === "move") endLeg(draft, rider);
    Object.assign(rider, values);
    draft.record("RIDER_CHANGED", { riderId, values: { fields: changed } });
    if (rider.archived) {
      goOffDuty(draft, rider, draft.now);
      await revokeAccounts(tx, { riderId });
    }
    if (
      !rider.onDutyAt ||
      !["vehicle", "capacity", "tags", "ownMerchantId"].some((field) => changed.includes(field))
    )
      return;
    draft.redirect(rider);
    draft.requestStage("RIDER");
  });
}

function requireOwnMerchant(draft: Draft, merchantId: string | null | undefined): void {
  const field = "input.ownMerchantId";
  if (merchantId != null) requireNotArchived(draft.merchant(merchantId, field), field);
}
