import type { Translate } from "#messages";

/** What Twilio last said of a text that it accepted. */
export interface TextStatus {
  /** Twilio's id. It leads to the customer's phone, and so is erased with the event's other values. */
  sid: string;
  status: string;
  errorCode?: number;
  /** The order's phone number was changed after this text had gone. */
  toEarlierNumber?: true;
}

const DELIVERED = ["delivered", "read"];
const FAILED = ["failed", "undelivered", "canceled"];
/** The carrier has it. Where a carrier gives no receipts, it stays so. */
const WITH_CARRIER = "sent";

export const isFinalStatus = (status: string) => [...DELIVERED, ...FAILED].includes(status);

/** The event for a text that is followed no further. */
export function textEventType(status: string) {
  if (FAILED.includes(status)) return "ORDER_LINK_FAILED";
  return [...DELIVERED, WITH_CARRIER].includes(status) ? "ORDER_LINK_SENT" : "ORDER_LINK_UNCONFIRMED";
}

export function describeTextStatus(text: TextStatus, t: Translate): string {
  return [text.toEarlierNumber && t("To the earlier number"), statusSentence(text, t)]
    .filter(Boolean)
    .join(" · ");
}

function statusSentence({ status, errorCode }: TextStatus, t: Translate): string {
  if (DELIVERED.includes(status)) return t("It reached the phone");
  if (status === WITH_CARRIER) return t("The carrier took it, and gave no receipt");
  return errorCode
    ? t("Twilio’s status: {status}, error {code}", { status, code: String(errorCode) })
    : t("Twilio’s status: {status}", { status });
}
