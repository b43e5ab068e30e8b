import { createHash } from "node:crypto";
import { Prisma } from "../../generated/client.js";

// Tables and columns are named by the code, never by a request.

export function recordsOf(table: string, rows: readonly object[]): Prisma.Sql {
  return Prisma.sql`json_populate_recordset(null::${Prisma.raw(`"${table}"`)}, ${JSON.stringify(rows)}::json)`;
}

export function columnList(names: readonly string[], prefix = ""): Prisma.Sql {
  return Prisma.raw(names.map((name) => `${prefix}"${name}"`).join(", "));
}

/** Inserts the rows in their order. Columns that the first row lacks get their defaults. */
export function insertRows(table: string, rows: readonly object[], returning = Prisma.sql`1`): Prisma.Sql {
  const columns = columnList(Object.keys(rows[0]!));
  return Prisma.sql`
    INSERT INTO ${Prisma.raw(`"${table}"`)} (${columns}) SELECT ${columns} FROM ${recordsOf(table, rows)} RETURNING ${returning}`;
}

const MARKER = "/* prepared */";

/**
 * Begins a statement that runs so often that each connection should parse it only once. Its text must take few forms,
 * since each is kept, and a migration must be unable to change the types of its result.
 */
export const PREPARED = Prisma.raw(MARKER);

/** Other statements stay unnamed, so that Postgres plans them for the values at hand. */
export function statementName({ sql }: { sql: string }): string {
  return sql.trimStart().startsWith(MARKER) ? createHash("sha256").update(sql).digest("base64url") : "";
}
