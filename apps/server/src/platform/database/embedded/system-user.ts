import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { lchown, readdir, stat } from "node:fs/promises";
import { join } from "node:path";

/** Options for spawning a process as someone else. Empty for the current user. */
export interface SystemUser {
  readonly uid?: number;
  readonly gid?: number;
}

const NOBODY = 65_534;

/**
 * Who runs Postgres. It refuses to run as root, so under root it runs as the user who owns its folder, and where there
 * is none as `postgres` or, failing that, `nobody`.
 */
export function postgresUser(folder: string): SystemUser {
  if (process.getuid?.() !== 0) return {};
  const owner = statSync(folder, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  try {
    const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { stdio: "pipe" }));
    return { uid: id("-u"), gid: id("-g") };
  } catch {
    return { uid: NOBODY, gid: NOBODY };
  }
}

/** Recursively changes the owner of a folder, unless the user already owns it. */
export async function chownToUser(folder: string, { uid, gid }: SystemUser): Promise<void> {
  if (uid === undefined || gid === undefined || (await stat(folder)).uid === uid) return;
  for (const file of [...(await readdir(folder, { recursive: true })), "."]) {
    await lchown(join(folder, file), uid, gid);
  }
}

/**
 * The path by which a process started in `folder` is to name it. The user that Postgres runs as may not be
 * allowed through the folders above, such as /root, and on Linux this path does not pass through them.
 */
export function pathFromWithin(folder: string, user: SystemUser): string {
  return user.uid !== undefined && process.platform === "linux" ? "/proc/self/cwd" : folder;
}
