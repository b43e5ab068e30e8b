import { Prisma, type Webhook, type WebhookDelivery } from "../../generated/client.js";
import { PREPARED, queryPool } from "../../platform/database/statements.js";
import { addressGuardOf } from "../../platform/http/address-guard.js";
import { post, type Outcome } from "../../platform/http/post.js";
import type { Platform } from "../../platform/platform.js";
import { signatureHeaders } from "../../platform/security/webhook-signature.js";
import { deliveryChange, webhookChange } from "./retry-policy.js";

/** Standard Webhooks recommends 15 to 30 s. */
const TIMEOUT_MS = 20_000;
/** An attempt whose worker died is made again after this long. */
const LEASE_MS = 60_000;
const MAX_CONCURRENT = 8;

type Claimed = Pick<WebhookDelivery, "id" | "body" | "attempts">;

/**
 * Sends one worker's share of the deliveries. Their table is the queue. They are not jobs, because a receiver that
 * hangs would fill the job slots and hold up stages; here it holds up only its own webhook.
 */
export class WebhookSender {
  private readonly running = new Map<string, Promise<void>>();
  private stopping = false;

  constructor(private readonly services: Platform) {}

  /** Starts on each webhook that has something due, and does not wait for the receivers. */
  async wake(): Promise<void> {
    const { db, clock, log } = this.services;
    // A drain that ends during the query may have paused its webhook after that was read.
    const busy = new Set(this.running.keys());
    const webhooks = await db.webhook.findMany({
      where: { ...isSendable(clock.now()), deliveries: { some: { nextAttemptAt: { lte: clock.now() } } } },
    });
    for (const webhook of webhooks) {
      const { id } = webhook;
      if (busy.has(id) || this.running.has(id)) continue;
      const work = this.drain(webhook)
        .catch((err: unknown) => log.warn({ webhookId: id, err }, "Sending webhooks was interrupted"))
        .finally(() => this.running.delete(id));
      this.running.set(id, work);
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.running.values());
  }

  private async drain(first: Webhook): Promise<void> {
    const { db, clock } = this.services;
    for (let webhook: Webhook | null = first; webhook && !this.stopping;) {
      const current: Webhook = webhook;
      const { deliveries, isAll } = await this.claim(current.id);
      const outcomes = await Promise.all(deliveries.map((delivery) => this.attempt(current, delivery)));
      await this.record(current, deliveries, outcomes);
      if (isAll || deliveries.length === 0) return;
      webhook = await db.webhook.findFirst({ where: { id: current.id, ...isSendable(clock.now()) } });
    }
  }

  /** Takes at most one delivery for each order, so that an order's events leave in sequence. `isAll` if no other is due. */
  private async claim(webhookId: string): Promise<{ deliveries: Claimed[]; isAll: boolean }> {
    const now = this.services.clock.now();
    // Asking again whether each is due lets only one worker have it.
    const deliveries = await queryPool<Claimed & { dueCount: number }>(
      this.services.pool,
      Prisma.sql`${PREPARED}
      WITH due AS (
        SELECT id, "orderId", "nextAttemptAt", sequence FROM "WebhookDelivery"
        WHERE "webhookId" = ${webhookId} AND "nextAttemptAt" <= ${now}
        ORDER BY "nextAttemptAt", sequence LIMIT ${MAX_CONCURRENT})
      UPDATE "WebhookDelivery" SET "nextAttemptAt" = ${new Date(now.getTime() + LEASE_MS)}
      WHERE "nextAttemptAt" <= ${now}
        AND id = ANY(ARRAY(SELECT DISTINCT ON ("orderId") id FROM due ORDER BY "orderId", "nextAttemptAt", sequence))
      RETURNING id, body, attempts, (SELECT count(*)::int FROM due) AS "dueCount"`,
    );
    const { length } = deliveries;
    return { deliveries, isAll: length < MAX_CONCURRENT && length === deliveries[0]?.dueCount };
  }

  private attempt(webhook: Webhook, { id, body }: Claimed): Promise<Outcome> {
    const headers = signatureHeaders(secretsOf(webhook, this.services.clock.now()), id, body, new Date());
    const message = { url: webhook.url, headers, body };
    return post(message, addressGuardOf(this.services), AbortSignal.timeout(TIMEOUT_MS));
  }

  /** Deliveries that fared alike, as all do when the receiver is well, are recorded together. */
  private async record({ id, url }: Webhook, deliveries: Claimed[], outcomes: Outcome[]): Promise<void> {
    const { db, clock } = this.services;
    const now = clock.now();
    const groups = new Map<string, { outcome: Outcome; attempts: number; ids: string[] }>();
    for (const [index, delivery] of deliveries.entries()) {
      const result = { outcome: outcomes[index]!, attempts: delivery.attempts };
      const key = JSON.stringify(result);
      groups.set(key, { ...result, ids: [...(groups.get(key)?.ids ?? []), delivery.id] });
    }
    for (const { outcome, attempts, ids } of groups.values()) {
      const data = webhookChange(outcome, now);
      // The answer of an address that has been replaced meanwhile says nothing about the new one.
      if (data) await db.webhook.updateMany({ where: { id, url }, data });
      const where = { id: { in: ids }, attempts };
      await db.webhookDelivery.updateMany({ where, data: deliveryChange(outcome, attempts, now) });
    }
  }
}

function secretsOf({ secret, previousSecret, previousSecretExpiresAt }: Webhook, now: Date): string[] {
  return previousSecret && previousSecretExpiresAt! > now ? [secret, previousSecret] : [secret];
}

function isSendable(now: Date) {
  return { paused: false, OR: [{ throttledUntil: null }, { throttledUntil: { lte: now } }] };
}
