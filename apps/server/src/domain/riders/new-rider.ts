import type { GeoPoint, Vehicle } from "#model";
import type { Prisma } from "../../generated/client.js";
import { newId } from "../../platform/id.js";
import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { centerOf } from "../zones/area.js";

const DEFAULT_CAPACITY = 4;

export interface NewRider {
  id?: string;
  name: string;
  externalId?: string | null;
  phone?: string | null;
  vehicle?: Vehicle;
  capacity?: number;
  tags?: string[];
  ownMerchantId?: string | null;
  at?: GeoPoint;
}

/** Records a rider's creation, and gives the row for the caller to insert. */
export function newRider(draft: Draft, rider: NewRider): Prisma.RiderCreateManyInput {
  const { zone, now } = draft;
  const { id = newId(), name, externalId, phone, vehicle, capacity = DEFAULT_CAPACITY, at } = rider;
  draft.record("RIDER_CREATED", { riderId: id });
  return {
    ...{ id, name, externalId, phone, capacity, tags: rider.tags, ownMerchantId: rider.ownMerchantId },
    ...(at ?? centerOf(zone.area)),
    zoneId: zone.id,
    vehicle: vehicle ?? zone.settings.mainVehicle,
    locatedAt: now,
    freeMinute: toMinutes(now),
    route: [],
    revision: zone.revision + 1,
  };
}
