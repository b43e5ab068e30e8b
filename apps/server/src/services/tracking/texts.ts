import { z } from "zod";
import { trackingUrl } from "../../domain/tracking.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import type { SmsAccount } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { defineJob } from "../../platform/jobs/job.js";
import { internationalPhone } from "../../platform/phone.js";
import { addMinutes } from "../../platform/time.js";
import { sendText } from "../../platform/twilio.js";
import { nameSchema } from "../../platform/validation.js";
import { loadMerchant, loadOrder, requireZone } from "../../store/loaders.js";
import type { EventHandler } from "../../store/store.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";

export const TEXT_JOB = defineJob<{ orderId: string; attempt: number }>("text-tracking-link");
/** The waits before each further attempt. */
const RETRY_MINUTES = [0.5, 2, 5];

const accountSchema = z.object({
  accountSid: z
    .string()
    .trim()
    .regex(/^AC[0-9a-f]{32}$/i, "An account SID is AC and 32 more characters."),
  authToken: nameSchema,
  sender: nameSchema,
  language: z.string(),
});

export async function setSmsAccount(
  context: Context,
  zoneId: string,
  input: z.input<typeof accountSchema> | null | undefined,
): Promise<SmsAccount | null> {
  const { db, catalogues, caller } = context;
  await requireZone(context, zoneId);
  if (!input) return db.smsAccount.deleteMany({ where: { zoneId } }).then(() => null);
  const data = { ...parseInput(accountSchema, input, "input"), origin: caller.origin };
  if (!catalogues.languages.includes(data.language))
    throw new ApiError(
      "INVALID_INPUT",
      `The languages are ${catalogues.languages.join(", ")}.`,
      "input.language",
    );
  return db.smsAccount.upsert({ where: { zoneId }, create: { zoneId, ...data }, update: data });
}

/** An order's link is texted when it is placed, and again if its phone number is corrected. */
export const queueTexts: EventHandler = async (tx, after) => {
  const orders = [...after.orders.values()].filter(
    ({ id, customerPhone, closedAt }) =>
      customerPhone && !closedAt && customerPhone !== after.before.orders.get(id)?.customerPhone,
  );
  if (orders.length === 0 || !(await tx.db.smsAccount.count({ where: { zoneId: after.zone.id } }))) return;
  for (const { id } of orders)
    tx.enqueue(TEXT_JOB, { orderId: id, attempt: 0 }, { key: `text:${id}`, maxAttempts: 1 });
};

export async function textTrackingLink(
  { orderId, attempt }: { orderId: string; attempt: number },
  services: Services,
) {
  const order = await loadOrder(services, orderId);
  const account = order && (await services.db.smsAccount.findUnique({ where: { zoneId: order.zoneId } }));
  if (!order?.customerPhone || order.closedAt || !account) return;
  const to = internationalPhone(order.customerPhone, phoneCountry(await requireZone(services, order.zoneId)));
  const t = services.catalogues.of(account.language);
  const text = t("Follow your order from {merchant}: {url}", {
    merchant: (await loadMerchant(services, order.merchantId))!.name,
    url: trackingUrl(account.origin, order),
  });
  const failure = to
    ? await sendText(services.config.twilioUrl, account, to, text)
    : { reason: "The phone number is not complete.", mayPass: false };

  const waitMinutes = failure?.mayPass ? RETRY_MINUTES[attempt] : undefined;
  if (waitMinutes !== undefined) {
    const options = {
      key: `text:${orderId}`,
      at: addMinutes(services.clock.now(), waitMinutes),
      maxAttempts: 1,
    };
    return transact(services, (tx) =>
      Promise.resolve(tx.enqueue(TEXT_JOB, { orderId, attempt: attempt + 1 }, options)),
    );
  }
  await changeOrder(services, orderId, (draft, current) =>
    failure
      ? draft.record("ORDER_LINK_FAILED", { order: current, values: { reason: failure.reason } })
      : draft.record("ORDER_LINK_SENT", { order: current }),
  );
}
