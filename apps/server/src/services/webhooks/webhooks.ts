import { z } from "zod";
import type {
  EventType,
  Prisma,
  Webhook,
  WebhookDelivery,
  WebhookDeliveryState,
} from "../../generated/client.js";
import { batchLoader } from "../../platform/database/loader.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { AddressError, addressGuardOf, checkedAddresses } from "../../platform/http/address-guard.js";
import { newId } from "../../platform/id.js";
import { newSecret } from "../../platform/security/webhook-signature.js";
import type { Optional } from "../../platform/validation.js";
import { loadZone } from "../../store/loaders.js";
import type { Services } from "../context.js";

const MAX_WEBHOOKS_PER_ZONE = 100;
const LOG_DAYS = 30;

const OVERLAP_RANGE = "The overlap must be from 0 to 168 hours.";
const overlapSchema = z.number().min(0, OVERLAP_RANGE).max(168, OVERLAP_RANGE);

const urlSchema = z
  .url({ protocol: /^https?$/, error: "Give an address such as https://shop.example/tiffin.", abort: true })
  .max(2000, "The address may have at most 2,000 characters.")
  .transform((text) => new URL(text))
  .refine(
    (url) => !url.username && !url.password,
    "Leave out the user name and password: messages are signed.",
  );

export async function createWebhook(
  services: Services,
  input: { zoneId: string; url: string } & Optional<{ merchantId: string; eventTypes: EventType[] }>,
) {
  const { db, clock } = services;
  const { zoneId, merchantId = null } = input;
  requireFound(await loadZone(services, zoneId), "zone", zoneId, "input.zoneId");
  if (merchantId !== null) {
    const merchant = await db.merchant.findFirst({ where: { id: merchantId, zoneId } });
    if (!merchant)
      throw new ApiError("NOT_FOUND", `The zone has no merchant ${merchantId}.`, "input.merchantId");
    if (merchant.archived)
      throw new ApiError("INVALID_INPUT", `${merchant.name} is archived.`, "input.merchantId");
  }
  if ((await db.webhook.count({ where: { zoneId } })) >= MAX_WEBHOOKS_PER_ZONE) {
    throw new ApiError(
      "LIMIT_EXCEEDED",
      `A zone may have ${MAX_WEBHOOKS_PER_ZONE} webhooks.`,
      "input.zoneId",
    );
  }
  const webhook = await db.webhook.create({
    data: {
      id: newId(),
      zoneId,
      merchantId,
      eventTypes: checkedEventTypes(input.eventTypes ?? []),
      url: await checkedUrl(services, input.url),
      secret: newSecret(),
      createdAt: clock.now(),
    },
  });
  return { webhook, secret: webhook.secret };
}

export async function updateWebhook(
  services: Services,
  id: string,
  input: Optional<{ url: string; eventTypes: EventType[]; paused: boolean }>,
): Promise<Webhook> {
  return change(services, id, {
    eventTypes: input.eventTypes ? checkedEventTypes(input.eventTypes) : undefined,
    url: input.url == null ? undefined : await checkedUrl(services, input.url),
    paused: input.paused ?? undefined,
    throttledUntil: input.url == null ? undefined : null,
  });
}

/** The old secret also signs for `overlapHours`, so that the receiver can change over without rejecting a message. */
export async function replaceSecret(services: Services, id: string, overlapHours: number) {
  const { db, clock } = services;
  const hours = parseInput(overlapSchema, overlapHours, "overlapHours");
  const expiresAt = new Date(clock.now().getTime() + hours * 3_600_000);
  const { secret: previousSecret } = requireFound(
    await db.webhook.findUnique({ where: { id } }),
    "webhook",
    id,
    "id",
  );
  const webhook = await change(services, id, {
    secret: newSecret(),
    previousSecret,
    previousSecretExpiresAt: expiresAt,
  });
  return { webhook, secret: webhook.secret };
}

export async function resend({ db, clock }: Services, id: string): Promise<WebhookDelivery> {
  const data = { state: "PENDING", nextAttemptAt: clock.now() } as const;
  const [delivery] = await db.webhookDelivery.updateManyAndReturn({ where: { id }, data });
  const { webhookId } = requireFound(delivery, "webhook delivery", id, "id");
  await db.webhook.updateMany({ where: { id: webhookId }, data: { throttledUntil: null } });
  return delivery!;
}

export function pruneLog({ db, clock }: Services): Promise<unknown> {
  const oldest = new Date(clock.now().getTime() - LOG_DAYS * 86_400_000);
  return db.webhookDelivery.deleteMany({ where: { createdAt: { lt: oldest }, state: { not: "PENDING" } } });
}

export const countPending = countLoader("PENDING");
export const countFailed = countLoader("FAILED");

function countLoader(state: WebhookDeliveryState) {
  return batchLoader(async (db, ids) => {
    const where = { webhookId: { in: ids }, state };
    const groups = await db.webhookDelivery.groupBy({ by: "webhookId", where, _count: true });
    return (id) => groups.find((group) => group.webhookId === id)?._count ?? 0;
  });
}

async function change({ db }: Services, id: string, data: Prisma.WebhookUpdateManyMutationInput) {
  // The id is set to itself because Prisma finds no row for an update with nothing in it.
  const [webhook] = await db.webhook.updateManyAndReturn({ where: { id }, data: { ...data, id } });
  return requireFound(webhook, "webhook", id, "id");
}

/** This check only gives an early answer. The one that protects is made again at each attempt. */
async function checkedUrl(services: Services, text: string): Promise<string> {
  const url = parseInput(urlSchema, text.trim(), "input.url");
  try {
    await checkedAddresses(url, addressGuardOf(services));
  } catch (error) {
    throw error instanceof AddressError ? new ApiError("INVALID_INPUT", error.message, "input.url") : error;
  }
  return url.href;
}

function checkedEventTypes(types: EventType[]): EventType[] {
  const other = types.find((type) => !type.startsWith("ORDER_"));
  if (other) throw new ApiError("INVALID_INPUT", `${other} is not an order event.`, "input.eventTypes");
  return [...new Set(types)];
}
