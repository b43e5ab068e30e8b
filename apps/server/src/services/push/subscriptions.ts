import { generateVAPIDKeys } from "web-push";
import { z } from "zod";
import type { PushKeys } from "../../generated/client.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { AddressError, addressGuardOf, checkedAddresses } from "../../platform/http/address-guard.js";
import { hashToken } from "../../platform/security/tokens.js";
import type { Context, Services } from "../context.js";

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

/** Made by whichever server first needs them. Browsers' subscriptions are tied to them, so they never change. */
export async function pushKeys({ db }: Services): Promise<PushKeys> {
  const stored = await db.pushKeys.findFirst();
  if (stored) return stored;
  await db.pushKeys.createMany({ data: { id: 1, ...generateVAPIDKeys() }, skipDuplicates: true });
  return db.pushKeys.findFirstOrThrow();
}

/** A browser that subscribes again, as another person or in another language, replaces its subscription. */
export async function subscribeToPush(
  context: Context,
  input: z.input<typeof subscriptionSchema>,
): Promise<void> {
  const { db, caller } = context;
  const values = parseInput(subscriptionSchema, input, "input");
  const { endpoint } = values;
  const credentialHash = hashToken(caller.token ?? "");
  if (!(await db.credential.findUnique({ where: { hash: credentialHash } })))
    throw new ApiError("FORBIDDEN", "Sign in as a person to get notifications.");
  if (
    (await db.pushSubscription.count({ where: { credentialHash, NOT: { endpoint } } })) >= MAX_FOR_ONE_SESSION
  )
    throw new ApiError("LIMIT_EXCEEDED", `One session or key can have ${MAX_FOR_ONE_SESSION} subscriptions.`);
  await checkedAddresses(new URL(endpoint), addressGuardOf(context)).catch((error: unknown) => {
    throw error instanceof AddressError
      ? new ApiError("INVALID_INPUT", error.message, "input.endpoint")
      : error;
  });
  const data = { ...values, credentialHash, language: caller.language ?? "en", origin: caller.origin };
  await db.pushSubscription.upsert({ where: { endpoint }, create: data, update: data });
}

export async function unsubscribeFromPush({ db, caller }: Context, endpoint: string): Promise<boolean> {
  const where = { endpoint, credentialHash: hashToken(caller.token ?? "") };
  return (await db.pushSubscription.deleteMany({ where })).count > 0;
}
