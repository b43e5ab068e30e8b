import type { Account } from "../../generated/client.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { nameSchema } from "../../platform/validation.js";
import type { Context, Services } from "../context.js";
import { ACTIVE_ADMINS, lockAdmins } from "./admins.js";
import { issueCredential, validLink } from "./credentials.js";
import { explainTakenEmail, loginOf } from "./login.js";
import { startSession } from "./sessions.js";

export async function needsSetup({ db, config }: Services): Promise<boolean> {
  return !config.demo && (await db.account.count({ where: ACTIVE_ADMINS, take: 1 })) === 0;
}

/** While there is no administrator, each start makes a link. The first one to be used ends them all. */
export async function createSetupLink(services: Services, origin: string): Promise<string | undefined> {
  if (!(await needsSetup(services))) return undefined;
  const { token } = await issueCredential(services.db, "SETUP", null);
  return `${origin}/setup?token=${token}`;
}

export async function setUp(context: Context, input: { token: string; name: string }): Promise<Account> {
  const where = validLink("SETUP", input.token);
  const message =
    "This set-up link has been used or has expired. Until there is an administrator, each start prints a new one.";
  const usedLink = new ApiError("UNAUTHENTICATED", message, "input.token");
  if ((await context.db.credential.count({ where })) === 0) throw usedLink;
  const name = parseInput(nameSchema, input.name, "input.name");
  const login = await loginOf(input);

  return startSession(context, async ({ db }) => {
    await lockAdmins(db);
    if ((await db.account.count({ where: ACTIVE_ADMINS })) > 0) throw usedLink;
    await db.credential.deleteMany({ where: { kind: "SETUP" } });
    return db.account.create({
      data: {
        id: newId(),
        kind: "PERSON",
        role: "ADMIN",
        allZones: true,
        zoneIds: [],
        name,
        ...login,
        joinedAt: new Date(),
      },
    });
  }).catch(explainTakenEmail);
}
