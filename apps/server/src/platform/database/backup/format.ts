import pg from "pg";
import { z } from "zod";

// A backup is gzipped UTF-8 text. Its first line is the manifest, in JSON. Then come the manifest's tables in order,
// each as rows in the text format of Postgres's COPY and a line that holds only END_OF_TABLE.

export const END_OF_TABLE = "\\.\n";

export const manifestSchema = z.object({
  format: z.literal("tiffin-backup"),
  version: z.literal(1),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;

export interface BackupSummary {
  readonly createdAt: string;
  readonly rows: number;
}

type Table = Manifest["tables"][number];

/** Tiffin's tables. The job queue is in a schema of its own, and workers fill it again from these. */
export async function listTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
    WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind = 'r'
      AND relname <> '_prisma_migrations' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
      AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
    GROUP BY relname ORDER BY relname`);
  return rows;
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;
}

/** Makes values mean the same on any server, and lifts the limits on how long a copy may take. */
export const COPY_SETTINGS = `
  SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;
  SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`;
