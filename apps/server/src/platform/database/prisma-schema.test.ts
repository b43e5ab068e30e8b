import { expect, test } from "vitest";
import { createTestDatabase, sql } from "../../testing/index.js";
import { factsInPrismaSchema } from "../../testing/prisma-schema.js";
import { createLog } from "../log.js";
import { migrate } from "./migrate.js";

// Checks, triggers, and partial and expression indexes are left out: Prisma neither states nor removes them.
const FACTS_IN_DATABASE = `
  WITH tables AS (
    SELECT oid, relname FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations')
  SELECT format('enum %s %s', typname, string_agg(enumlabel, ',' ORDER BY enumsortorder)) AS fact
  FROM pg_enum JOIN pg_type t ON t.oid = enumtypid GROUP BY typname
  UNION ALL
  SELECT format('column %s %s %s%s%s', relname, attname, ltrim(typname, '_'),
    CASE WHEN typcategory = 'A' THEN '[]' WHEN NOT attnotnull THEN '?' END, CASE WHEN atthasdef THEN ' default' END)
  FROM tables JOIN pg_attribute ON attrelid = tables.oid AND attnum > 0 JOIN pg_type t ON t.oid = atttypid
  UNION ALL
  SELECT format('%s %s %s', CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END, relname,
    (SELECT string_agg(attname, ',' ORDER BY attnum) FROM pg_attribute WHERE attrelid = indexrelid))
  FROM tables JOIN pg_index ON indrelid = tables.oid WHERE indpred IS NULL AND indexprs IS NULL
  UNION ALL
  SELECT format('key %s %s %s %s', own.relname,
    (SELECT string_agg(attname, ',' ORDER BY array_position(conkey, attnum))
      FROM pg_attribute WHERE attrelid = conrelid AND attnum = ANY(conkey)),
    other.relname,
    CASE confdeltype WHEN 'c' THEN 'Cascade' WHEN 'n' THEN 'SetNull' WHEN 'r' THEN 'Restrict' ELSE 'NoAction' END)
  FROM pg_constraint JOIN tables own ON own.oid = conrelid JOIN tables other ON other.oid = confrelid`;

test("the migrations make the database that the Prisma schema describes", async () => {
  const url = await createTestDatabase();
  await migrate(url, createLog("silent"));
  const migrated = (await sql(url, FACTS_IN_DATABASE)).map(({ fact }) => fact).sort();
  expect(migrated).toContain("unique Account email");
  expect(migrated).toEqual(factsInPrismaSchema().sort());
});
