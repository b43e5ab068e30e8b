import { z } from "zod";
import { ApiError, parseInput } from "../../platform/errors.js";
import { AddressError, addressGuardOf, checkedAddresses } from "../../platform/http/address-guard.js";
import { hashToken } from "../../platform/security/tokens.js";
import type { Context } from "../context.js";

const MAX_FOR_ONE_SESSION = 10;

const key = (bytes: number) =>
  z
    .string()
    .refine(
      (text) => Buffer.from(text, "base64url").length === bytes,
      `It must be ${bytes} bytes, in base64.`,
    );

const subscriptionSchema = z.object({
  endpoint: z.url({ protocol: /^https?$/, error: "It must be an https:// address." }).max(2000),
  p256dh: key(65),
  auth: key(16),
});

/**
 * A browser that subscribes again, as another person or in another language, replaces its subscription. Returns false
 * if the last push to it failed.
 */
export async function subscribeToPush(
  context: Context,
  input: z.input<typeof subscriptionSchema>,
): Promise<boolean> {
  const { db, caller } = context;
  const values = parseInput(subscriptionSchema, input, "input");
  const { endpoint } = values;
  const credentialHash = hashToken(caller.token ?? "");
  if (!(await db.credential.findUnique({ where: { hash: credentialHash } })))
    throw new ApiError("FORBIDDEN", "Sign in as a person to get notifications.");
  const others = { credentialHash, NOT: { endpoint } };
  await db.pushSubscription.deleteMany({ where: { ...others, fault: "ENDED" } });
  if ((await db.pushSubscription.count({ where: others })) >= MAX_FOR_ONE_SESSION)
    throw new ApiError("LIMIT_EXCEEDED", `One session or key can have ${MAX_FOR_ONE_SESSION} subscriptions.`);
  await checkedAddresses(new URL(endpoint), addressGuardOf(context)).catch((error: unknown) => {
    throw error instanceof AddressError
      ? new ApiError("INVALID_INPUT", error.message, "input.endpoint")
      : error;
  });
  const data = { ...values, credentialHash, language: caller.language ?? "en", origin: caller.origin };
  const { fault } = await db.pushSubscription.upsert({ where: { endpoint }, create: data, update: data });
  return fault === null;
}

export async function unsubscribeFromPush({ db, caller }: Context, endpoint: string): Promise<boolean> {
  const where = { endpoint, credentialHash: hashToken(caller.token ?? "") };
  return (await db.pushSubscription.deleteMany({ where })).count > 0;
}
