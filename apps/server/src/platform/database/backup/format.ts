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
