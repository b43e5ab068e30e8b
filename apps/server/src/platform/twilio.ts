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

const messageSchema = z.object({
  sid: z.string().regex(/^\w+$/),
  status: z.string(),
  error_code: z.number().nullish(),
  body: z.string().nullish(),
});

export type TwilioMessage = z.infer<typeof messageSchema>;

/** With no failure and no message, Twilio answered with success, but named none. */
export interface TextResult {
  message?: TwilioMessage;
  failure?: TextFailure;
}

/** Creates one message. Twilio has then only queued it. A failure that may pass may also have created it. */
export async function sendText(
  baseUrl: string,
  account: TwilioAccount,
  to: string,
  text: string,
): Promise<TextResult> {
  const from = /^MG[0-9a-f]{32}$/i.test(account.sender) ? "MessagingServiceSid" : "From";
  const form = new URLSearchParams({ To: to, [from]: account.sender, Body: text });
  const { json, failure } = await call(baseUrl, account, "Messages.json", form);
  return { message: messageSchema.safeParse(json).data, failure };
}

/** Looks among the latest messages to a number for one that holds `words`. */
export async function findText(
  baseUrl: string,
  account: TwilioAccount,
  to: string,
  words: string,
): Promise<TextResult> {
  const { json, failure } = await call(
    baseUrl,
    account,
    `Messages.json?${new URLSearchParams({ To: to }).toString()}`,
  );
  if (failure) return { failure };
  const { data } = z.object({ messages: z.array(messageSchema) }).safeParse(json);
  if (!data) return { failure: { reason: "Twilio's answer could not be read.", mayPass: true } };
  return { message: data.messages.find(({ body }) => body?.includes(words)) };
}

/** A message as it now stands, or undefined if Twilio does not say. */
export async function fetchText(
  baseUrl: string,
  account: TwilioAccount,
  sid: string,
): Promise<TwilioMessage | undefined> {
  const { json } = await call(baseUrl, account, `Messages/${sid}.json`);
  return messageSchema.safeParse(json).data;
}

async function call(
  baseUrl: string,
  { accountSid, authToken }: TwilioAccount,
  path: string,
  form?: URLSearchParams,
): Promise<{ json?: unknown; failure?: TextFailure }> {
  const response = await fetch(new URL(`/2010-04-01/Accounts/${accountSid}/${path}`, baseUrl), {
    method: form ? "POST" : "GET",
    headers: { authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString("base64")}` },
    body: form,
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response) return { failure: { reason: "Twilio could not be reached.", mayPass: true } };
  const json: unknown = await response.json().catch(() => null);
  if (response.ok) return { json };
  const { data } = z.object({ code: z.number() }).safeParse(json);
  const reason = `Twilio answered ${response.status}${data ? `, error ${data.code}` : ""}.`;
  return { failure: { reason, mayPass: response.status === 429 || response.status >= 500 } };
}
