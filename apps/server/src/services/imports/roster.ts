import type { RiderRecord } from "#importer";
import type { Prisma, Shift } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";

type Hours = Pick<Shift, "startsAt" | "endsAt">;

export interface RosterEntry {
  id: string;
  name: string;
  externalId: string | null;
  onDutyAt: Date | null;
  archived?: boolean;
  shifts: Hours[];
}

/** What a row adds. */
export interface Addition {
  record: RiderRecord;
  rider: RosterEntry;
  isNewRider: boolean;
  newShift?: Hours;
  /** Why it adds nothing. */
  error?: unknown;
}

const nameOf = ({ name, externalId }: RiderRecord) => name ?? `Rider ${externalId}`;

/** Some of a zone's riders with their shifts, to which a file's rows are added in memory. */
export class Roster {
  private readonly byExternalId = new Map<string | null, RosterEntry>();
  private readonly byName = new Map<string, RosterEntry[]>();
  private readonly listed = new Set<string>();

  /** Reads the riders that these rows may mean. */
  async load(db: Prisma.TransactionClient, zoneId: string, records: RiderRecord[]): Promise<void> {
    const externalIds = records.map(({ externalId }) => externalId);
    const riders = await db.rider.findMany({
      where: { zoneId, OR: [{ externalId: { in: externalIds } }, { name: { in: records.map(nameOf) } }] },
      select: { id: true, name: true, externalId: true, onDutyAt: true, archived: true, shifts: true },
      orderBy: { sequence: "asc" },
    });
    for (const rider of riders) if (!this.listed.has(rider.id)) this.list(rider);
  }

  add(record: RiderRecord): Addition {
    const { externalId, shiftStart, shiftEnd } = record;
    const name = nameOf(record);
    // A file with no ids has the name as one, and may name a rider who was entered by hand.
    const known =
      this.byExternalId.get(externalId) ??
      this.byName.get(name)?.find((rider) => externalId === name || rider.externalId === null);
    const rider = known ?? this.list({ id: newId(), name, externalId, onDutyAt: null, shifts: [] });
    const addition = { record, rider, isNewRider: !known };
    if (shiftStart === undefined || shiftEnd === undefined) return addition;

    if (rider.archived) return { ...addition, error: new ApiError("CONFLICT", `${rider.name} is archived.`) };
    const other = rider.shifts.find(({ startsAt, endsAt }) => +startsAt < shiftEnd && +endsAt > shiftStart);
    if (other && +other.startsAt === shiftStart && +other.endsAt === shiftEnd) return addition;
    if (other)
      return {
        ...addition,
        error: new ApiError("CONFLICT", `${rider.name} has another shift at that time.`),
      };
    const newShift = { startsAt: new Date(shiftStart), endsAt: new Date(shiftEnd) };
    rider.shifts.push(newShift);
    return { ...addition, newShift };
  }

  private list(rider: RosterEntry): RosterEntry {
    this.listed.add(rider.id);
    this.byExternalId.set(rider.externalId, rider);
    (this.byName.get(rider.name) ?? this.byName.set(rider.name, []).get(rider.name)!).push(rider);
    return rider;
  }
}
