import type { Services } from "../services/context.js";

const REFUSAL =
  "The database at DATABASE_URL holds zones, people or keys that the demo did not make, and the demo lets " +
  "any visitor be an administrator. Give it an empty database, or unset DATABASE_URL.";

/**
 * Removes what an earlier demo left behind. The embedded database is the demo's own. An external one may be
 * somebody's real one, so it is refused, untouched, unless all that it holds was made in a visitor's role.
 */
export async function clearDemoData({ db, config }: Services): Promise<void> {
  await db.$transaction(
    async (tx) => {
      if (config.databaseUrl) {
        const visitors = await tx.account.findMany({ where: { kind: "VISITOR" }, select: { id: true } });
        const actorId = { in: visitors.map(({ id }) => id) };
        const demoZones = await tx.event.count({ where: { type: "ZONE_CREATED", actorId } });
        if ((await tx.account.count()) > visitors.length || (await tx.zone.count()) > demoZones) {
          throw new Error(REFUSAL);
        }
      }
      await tx.$executeRaw`TRUNCATE "Zone", "Account" CASCADE`;
      await tx.$executeRaw`
        SELECT 1 FROM graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs))`;
    },
    { timeout: 60_000 },
  );
}
