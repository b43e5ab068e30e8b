// Twilio is asked for a text's status, since its callbacks would need a public address. Nothing here sends a text.
import { isFinalStatus, textEventType, type TextStatus } from "../../domain/text-status.js";
import { fetchText, type TwilioMessage } from "../../platform/twilio.js";
import { loadOrder } from "../../store/loaders.js";
import { countPhoneEdits, hasTextOutcome } from "../../store/texts.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";

/** The wait before each check: a quarter of an hour in all. */
const CHECK_MINUTES = [0.25, 0.75, 2, 4, 8];

export interface TextToFollow {
  orderId: string;
  last: TextStatus;
  /** How many times its status has been asked for. */
  checks: number;
  /** `countPhoneEdits` when it was sent. The number itself is kept out of the queue, which erasure does not reach. */
  phoneEdits: number;
}

export function statusOf({ sid, status, error_code }: TwilioMessage): TextStatus {
  return { sid, status, errorCode: error_code ?? undefined };
}

/** Undefined once the status is final or the checks are used up. */
export function minutesToNextCheck({ last, checks }: TextToFollow): number | undefined {
  return isFinalStatus(last.status) ? undefined : CHECK_MINUTES[checks];
}

/**
 * The text after one more check, or undefined if its order is erased or gone. If Twilio does not answer, or the zone no
 * longer has the account, the last status stands.
 */
export async function checkText(services: Services, text: TextToFollow): Promise<TextToFollow | undefined> {
  const order = await loadOrder(services, text.orderId);
  if (!order || order.erasedAt) return undefined;
  const account = await services.db.smsAccount.findUnique({ where: { zoneId: order.zoneId } });
  const message = account && (await fetchText(services.config.twilioUrl, account, text.last.sid));
  return { ...text, last: message ? statusOf(message) : text.last, checks: text.checks + 1 };
}

export async function recordTextOutcome(
  services: Services,
  { orderId, last, phoneEdits }: TextToFollow,
): Promise<void> {
  await changeOrder(services, orderId, async (draft, order, { db }) => {
    if (order.erasedAt || (await hasTextOutcome(db, orderId, last.sid))) return;
    const toEarlierNumber = (await countPhoneEdits(db, orderId)) > phoneEdits || undefined;
    draft.record(textEventType(last.status), { order, values: { ...last, toEarlierNumber } });
  });
}
