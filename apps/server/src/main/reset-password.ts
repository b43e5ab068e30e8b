import type { Config } from "../platform/config.js";
import { withConnection } from "../platform/database/client.js";
import { appliedMigrations } from "../platform/database/migrate.js";
import { borrowDatabase } from "../platform/database/open.js";
import { localUrl } from "../platform/http/listen.js";
import { passwordResetLink } from "../services/accounts/invitations.js";

/** Makes a person's one-time link with no help from a server, which may be running or not. */
export function resetPassword(config: Config, email: string): ReturnType<typeof passwordResetLink> {
  return borrowDatabase(config, async ({ db, url }) => {
    if ((await withConnection(url, appliedMigrations)).length === 0)
      throw new Error("Tiffin has never run on this database. Start it, and open the link that it prints.");
    return passwordResetLink(db, config.publicUrl ?? localUrl(config), email);
  });
}
