// How this installation identifies itself to push services (RFC 8292).
import { isIP } from "node:net";
import { generateVAPIDKeys, getVapidHeaders } from "web-push";
import type { PushKeys, PushSubscription } from "../../generated/client.js";
import { addMinutes } from "../../platform/time.js";
import type { Services } from "../context.js";

/** A token holds for twelve hours, and Apple asks for no more than one new one an hour. */
const REUSE_MINUTES = 360;
/** Allows for servers whose clocks differ. A token from further in the future was signed by a wrong clock. */
const AHEAD_MINUTES = 60;
/** A reserved domain, for a server that has no public name. */
const NO_CONTACT = "mailto:tiffin@example.com";
const PRIVATE_NAME = /^[^.]*$|\.(localhost|local|localdomain|internal|lan|home|arpa|test|invalid)$/;

/** Made by whichever server first needs them. Browsers' subscriptions are tied to them, so they never change. */
export async function pushKeys({ db }: Services): Promise<PushKeys> {
  const stored = await db.pushKeys.findFirst();
  if (stored) return stored;
  await db.pushKeys.createMany({ data: { id: 1, ...generateVAPIDKeys() }, skipDuplicates: true });
  return db.pushKeys.findFirstOrThrow();
}

/** The first of these addresses that has a public name. Apple answers 403 to a subject such as https://localhost. */
export function vapidSubject(addresses: (string | undefined)[]): string {
  const name = addresses
    .flatMap((address) => (address ? new URL(address).hostname : []))
    .find((hostname) => !isIP(hostname) && !PRIVATE_NAME.test(hostname));
  return name ? `https://${name}` : NO_CONTACT;
}

/** The Authorization header for a push. It is stored, so that more workers and restarts do not mean more tokens. */
export async function vapidHeader(
  services: Services,
  { endpoint, origin }: PushSubscription,
): Promise<string> {
  const { db, config } = services;
  const claims = { audience: new URL(endpoint).origin, subject: vapidSubject([config.publicUrl, origin]) };
  // Push services go by the real time, whatever the domain's clock says.
  const now = new Date();
  const fresh = { signedAt: { gt: addMinutes(now, -REUSE_MINUTES), lt: addMinutes(now, AHEAD_MINUTES) } };
  const stored = await db.pushToken.findFirst({ where: { ...claims, ...fresh } });
  if (stored) return stored.header;

  const { publicKey, privateKey } = await pushKeys(services);
  const header = getVapidHeaders(
    claims.audience,
    claims.subject,
    publicKey,
    privateKey,
    "aes128gcm",
  ).Authorization;
  await db.pushToken.deleteMany({ where: { NOT: fresh } });
  // Of workers that sign at the same moment, all use the token that was stored first.
  await db.pushToken.createMany({ data: { ...claims, header, signedAt: now }, skipDuplicates: true });
  return (await db.pushToken.findFirstOrThrow({ where: claims })).header;
}
