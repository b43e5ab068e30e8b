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
