import { createHash } from "node:crypto";
import { Prisma } from "../../generated/client.js";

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
