import { z } from "zod";

const TIMEOUT_MS = 8_000;

export interface TwilioAccount {
  accountSid: string;
  authToken: string;
  /** A phone number, a sender id, or the SID of a messaging service. */
  sender: string;
}

export interface TextFailure {
  /** It names Twilio's error by its number, since Twilio's own sentence may quote the customer's phone. */
  reason: string;
  mayPass: boolean;
}

/** Creates one message. Returns undefined if Twilio accepted it. */
export async function sendText(
  baseUrl: string,
  { accountSid, authToken, sender }: TwilioAccount,
  to: string,
  text: string,
): Promise<TextFailure | undefined> {
  const from = /^MG[0-9a-f]{32}$/i.test(sender) ? "MessagingServiceSid" : "From";
  const response = await fetch(new URL(`/2010-04-01/Accounts/${accountSid}/Messages.json`, baseUrl), {
    method: "POST",
    headers: { authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString("base64")}` },
    body: new URLSearchParams({ To: to, [from]: sender, Body: text }),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response) return { reason: "Twilio could not be reached.", mayPass: true };
  const { data } = z.object({ code: z.number() }).safeParse(await response.json().catch(() => null));
  if (response.ok) return undefined;
  return {
    reason: `Twilio answered ${response.status}${data ? `, error ${data.code}` : ""}.`,
    mayPass: response.status === 429 || response.status >= 500,
  };
}
