import type pg from "pg";
import type { Config } from "../../platform/config.js";
import { withConnection } from "../../platform/database/client.js";
import { diskCheck } from "../../platform/database/disk-check.js";
import { failureCodes } from "../../platform/database/failures.js";
import { pendingMigrations } from "../../platform/database/migrate.js";
import { ok, problem, warning, type Finding } from "./finding.js";

const REMEDIES: Record<string, string> = {
  "28P01": "Check the user and the password in DATABASE_URL.",
  "28000": "Check the user in DATABASE_URL, and that pg_hba.conf lets it in from this machine.",
  "3D000": "Make the database: createdb --owner USER --encoding UTF8 --template template0 NAME",
};

export function unusableDatabase({ databaseUrl }: Config, error: unknown): Finding {
  const usual = databaseUrl
    ? "Check that Postgres is running, and that DATABASE_URL names its host, its port and a UTF-8 database."
    : "Run this as Tiffin's user, with the server's settings. If Tiffin has never run, start it first.";
  const remedy = failureCodes(error)
    .map((code) => REMEDIES[code])
    .find(Boolean);
  return problem((error as Error).message, remedy ?? usual);
}

/** The finding is ok only if the tables are those of this version. */
export async function checkDatabase(config: Config, url: string, pool: pg.Pool): Promise<Finding> {
  const { rows } = await pool.query<{ version: string; mayCreate: boolean; isStandby: boolean }>(`
    SELECT split_part(current_setting('server_version'), ' ', 1) AS version, pg_is_in_recovery() AS "isStandby",
      has_database_privilege(current_database(), 'CREATE')
        AND coalesce(has_schema_privilege(current_schema(), 'CREATE'), false) AS "mayCreate"`);
  const { version, mayCreate, isStandby } = rows[0]!;
  const name = config.databaseUrl ? `Postgres ${version}` : `The embedded Postgres ${version}`;
  if (isStandby) return problem(`${name} is a read-only standby.`, "Point DATABASE_URL at the primary.");
  if (!mayCreate) {
    return problem(
      "The user in DATABASE_URL may not make tables, which a first start and an upgrade do.",
      "Make it the owner: ALTER DATABASE NAME OWNER TO USER",
    );
  }
  if ((await diskCheck(pool)()) === false)
    return problem(`${name} cannot write to its disk.`, "Make room on the machine that it runs on.");

  try {
    const { length } = await withConnection(url, pendingMigrations);
    return length === 0
      ? ok(`${name} answers, and its tables are up to date.`)
      : warning(`${name} answers, but has migrations to come: ${length}.`, "Start this version of Tiffin.");
  } catch (error) {
    return problem(
      (error as Error).message,
      "Run the version that made it, or restore a backup into a new database.",
    );
  }
}
