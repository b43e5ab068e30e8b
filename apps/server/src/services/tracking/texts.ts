import { z } from "zod";
import { needsCustomerPin } from "../../domain/orders/customer-pin.js";
import { trackingUrl } from "../../domain/tracking.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import type { SmsAccount } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { defineJob, type JobOptions } from "../../platform/jobs/job.js";
import { internationalPhone } from "../../platform/phone.js";
import { addMinutes } from "../../platform/time.js";
import { findText, sendText, type TextResult } from "../../platform/twilio.js";
import { nameSchema } from "../../platform/validation.js";
import { loadMerchant, loadOrder, requireZone } from "../../store/loaders.js";
import type { EventHandler } from "../../store/store.js";
import { countPhoneEdits, hasTextOutcome } from "../../store/texts.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import {
  checkText,
  minutesToNextCheck,
  recordTextOutcome,
  statusOf,
  type TextToFollow,
} from "./follow-text.js";

interface TextToSend {
  orderId: string;
  attempt: number;
}

/** A text to follow is nested, so that a worker of an earlier release finds no order in it to text again. */
type TextJob = TextToSend | { follow: TextToFollow };

export const TEXT_JOB = defineJob<TextJob>("text-tracking-link");
/** The waits before each further attempt. */
const RETRY_MINUTES = [0.5, 2, 5];

/** The queue never repeats a send by itself, since a second run could send a second text. */
const sendOptions = (orderId: string): JobOptions => ({ key: `text:${orderId}`, maxAttempts: 1 });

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

/** An order's link is texted when it is placed, and again if its phone number is corrected or it comes to need a pin. */
export const queueTexts: EventHandler = async (tx, after) => {
  const orders = [...after.orders.values()].filter((order) => {
    if (!order.customerPhone || order.closedAt) return false;
    const before = after.before.orders.get(order.id);
    return (
      order.customerPhone !== before?.customerPhone || (needsCustomerPin(order) && !before.addressUnclear)
    );
  });
  if (orders.length === 0 || !(await tx.db.smsAccount.count({ where: { zoneId: after.zone.id } }))) return;
  for (const { id } of orders) tx.enqueue(TEXT_JOB, { orderId: id, attempt: 0 }, sendOptions(id));
};

export async function textTrackingLink(job: TextJob, services: Services): Promise<void> {
  if (!("follow" in job)) return sendLink(services, job);
  const text = await checkText(services, job.follow);
  if (text) await follow(services, text);
}

function follow(services: Services, text: TextToFollow): Promise<void> {
  const waitMinutes = minutesToNextCheck(text);
  return waitMinutes === undefined
    ? recordTextOutcome(services, text)
    : queueAfter(services, waitMinutes, { follow: text }, { key: `text-status:${text.last.sid}` });
}

function queueAfter(services: Services, minutes: number, job: TextJob, options: JobOptions): Promise<void> {
  return transact(services, (tx) =>
    Promise.resolve(tx.enqueue(TEXT_JOB, job, { ...options, at: addMinutes(tx.now, minutes) })),
  );
}

async function sendLink(services: Services, { orderId, attempt }: TextToSend): Promise<void> {
  const order = await loadOrder(services, orderId);
  const account = order && (await services.db.smsAccount.findUnique({ where: { zoneId: order.zoneId } }));
  if (!order?.customerPhone || order.closedAt || !account) return;
  const to = internationalPhone(order.customerPhone, phoneCountry(await requireZone(services, order.zoneId)));
  const t = services.catalogues.of(account.language);
  const url = trackingUrl(account.origin, order);
  const values = { merchant: (await loadMerchant(services, order.merchantId))!.name, url };
  const text = needsCustomerPin(order)
    ? t("{merchant} cannot find your address. Show us your door, so that a rider can come: {url}", values)
    : t("Follow your order from {merchant}: {url}", values);
  const phoneEdits = await countPhoneEdits(services.db, orderId);

  async function sendOnce(to: string, account: SmsAccount): Promise<TextResult> {
    const { twilioUrl } = services.config;
    // An earlier attempt may have been accepted, and only its answer lost.
    const earlier = attempt > 0 ? await findText(twilioUrl, account, to, url) : {};
    const isThisText = earlier.message && !(await hasTextOutcome(services.db, orderId, earlier.message.sid));
    return isThisText || earlier.failure?.mayPass ? earlier : sendText(twilioUrl, account, to, text);
  }
  const { message, failure }: TextResult = to
    ? await sendOnce(to, account)
    : { failure: { reason: "The phone number is not complete.", mayPass: false } };
  if (message) return follow(services, { orderId, last: statusOf(message), checks: 0, phoneEdits });

  const waitMinutes = failure?.mayPass ? RETRY_MINUTES[attempt] : undefined;
  if (waitMinutes !== undefined)
    return queueAfter(services, waitMinutes, { orderId, attempt: attempt + 1 }, sendOptions(orderId));
  await changeOrder(services, orderId, (draft, current) =>
    failure
      ? draft.record("ORDER_LINK_FAILED", { order: current, values: { reason: failure.reason } })
      : draft.record("ORDER_LINK_UNCONFIRMED", { order: current }),
  );
}
