import { createHash } from "node:crypto";
import type pg from "pg";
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

const MARKERS = { prepared: "/* prepared */", sentWithNext: "/* sent with the next */" };

/**
 * Begins a statement that runs so often that each connection should parse it only once. Its text must take few forms,
 * since each is kept, and a migration must be unable to change the types of its result.
 */
export const PREPARED = Prisma.raw(MARKERS.prepared);

/** Ends a statement of a transaction whose result is not needed, and saves its round trip. See `PipelinedClient`. */
export const SENT_WITH_NEXT = Prisma.raw(MARKERS.sentWithNext);

export const isSentWithNext = (text: string) => text.endsWith(MARKERS.sentWithNext);

/**
 * A value that the planner cannot see. Postgres plans a prepared statement again at every run if the values let it
 * expect fewer rows, which for a look-up by key takes longer than the look-up.
 */
export function opaque(value: unknown, type: "int" | "text[]"): Prisma.Sql {
  return Prisma.sql`(SELECT ${value}::${Prisma.raw(type)})::${Prisma.raw(type)}`;
}

const names = new Map<string, string>();

/** Other statements stay unnamed, so that Postgres plans them for the values at hand. */
export function statementName({ sql }: { sql: string }): string {
  if (!sql.startsWith(MARKERS.prepared)) return "";
  if (!names.has(sql)) names.set(sql, createHash("sha256").update(sql).digest("base64url"));
  return names.get(sql)!;
}

/** Runs a prepared statement outside any transaction. For the few that most requests make, Prisma would cost more than Postgres. */
export async function queryPool<Row extends object>(
  pool: pg.Pool,
  { text, values }: Prisma.Sql,
): Promise<Row[]> {
  return (await pool.query<Row>({ name: statementName({ sql: text }), text, values })).rows;
}
