import type { LookupAddress } from "node:dns";
import { once } from "node:events";
import { request as requestHttp, type IncomingMessage } from "node:http";
import { request as requestHttps } from "node:https";
import type { LookupFunction } from "node:net";
import { AddressError, checkedAddresses, type Guard } from "./address-guard.js";

export interface Message {
  url: string;
  headers: Record<string, string>;
  body: string;
}

export interface Outcome {
  /** Null if there was no answer. */
  status: number | null;
  /** Null if the receiver accepted the message. */
  error: string | null;
}

/** One attempt. It never throws, follows no redirect, and reads nothing of the answer but its status. */
export async function post(message: Message, guard: Guard, signal: AbortSignal): Promise<Outcome> {
  try {
    const url = new URL(message.url);
    const addresses = await checkedAddresses(url, guard);
    const request = (url.protocol === "https:" ? requestHttps : requestHttp)(url, {
      method: "POST",
      headers: { ...message.headers, "content-type": "application/json", "user-agent": "Tiffin" },
      // A connection of its own: a pooled one could lead to an address that was not checked.
      agent: false,
      lookup: answeringWith(addresses),
      signal,
    });
    const [response] = (await once(request.end(message.body), "response")) as [IncomingMessage];
    request.on("error", () => undefined).destroy();
    const status = response.statusCode ?? 0;
    return { status, error: refusalOf(status) };
  } catch (error) {
    if (error instanceof AddressError) return { status: null, error: error.message };
    if (signal.aborted) return { status: null, error: "The receiver did not answer in time." };
    const { code = "unknown cause" } = error as NodeJS.ErrnoException;
    return { status: null, error: `The connection failed (${code}).` };
  }
}

function answeringWith(addresses: LookupAddress[]): LookupFunction {
  return (_hostname, options, answer) =>
    process.nextTick(() =>
      options.all ? answer(null, addresses) : answer(null, addresses[0]!.address, addresses[0]!.family),
    );
}

function refusalOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  const redirect = status >= 300 && status < 400 ? " Redirects are not followed." : "";
  return `The receiver answered ${status}.${redirect}`;
}
