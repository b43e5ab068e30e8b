import type { RotaShift } from "../../domain/shifts/rota.js";
import type { Period } from "../../domain/shifts/week.js";
import { Prisma } from "../../generated/client.js";

type Db = Prisma.TransactionClient;
export type NamedShift = RotaShift & { riderName: string | null; archived: boolean };

/** Riders' shifts and open ones, soonest first. One statement reads both, so a shift that is being taken is seen once. */
export function findShifts(db: Db, where: Prisma.Sql): Promise<NamedShift[]> {
  return db.$queryRaw<NamedShift[]>`
    SELECT * FROM (
      SELECT s.id, s."zoneId", "startsAt", "endsAt", "riderId", name AS "riderName", archived
      FROM "Shift" s JOIN "Rider" r ON r.id = "riderId"
      UNION ALL SELECT id, "zoneId", "startsAt", "endsAt", NULL, NULL, false FROM "OpenShift") shifts
    WHERE ${where} ORDER BY "startsAt", "endsAt", "riderName", id`;
}

export const during = (zoneId: string, { startsAt, endsAt }: Period) =>
  Prisma.sql`"zoneId" = ${zoneId} AND "endsAt" > ${startsAt} AND "startsAt" < ${endsAt}`;

/** The shifts that overlap the period, but for those of archived riders. */
export const findRota = (db: Db, zoneId: string, period: Period) =>
  findShifts(db, Prisma.sql`${during(zoneId, period)} AND NOT archived`);

export async function findShift({ db }: { db: Db }, id: string) {
  return (await findShifts(db, Prisma.sql`id = ${id}`))[0] ?? null;
}

export async function storeShifts(db: Db, shifts: readonly RotaShift[]): Promise<void> {
  const rows = shifts.map(({ id, zoneId, riderId, startsAt, endsAt }) => ({
    id,
    zoneId,
    riderId,
    startsAt,
    endsAt,
  }));
  const given = rows.flatMap(({ riderId, ...row }) => (riderId === null ? [] : { ...row, riderId }));
  const open = rows.flatMap(({ riderId, ...row }) => (riderId === null ? row : []));
  if (given.length > 0) await db.shift.createMany({ data: given });
  if (open.length > 0) await db.openShift.createMany({ data: open });
}
