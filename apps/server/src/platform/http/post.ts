import type { LookupAddress } from "node:dns";
import type { LookupFunction } from "node:net";
import { Client } from "undici";
import { AddressError, checkedAddresses, type Guard } from "./address-guard.js";

export interface Message {
  url: string;
  headers: Record<string, string>;
  /** JSON, unless the headers give another `content-type`. */
  body: string | Buffer | null;
}

export interface Outcome {
  /** Null if there was no answer. */
  status: number | null;
  /** Null if the receiver accepted the message. */
  error: string | null;
  /** How long the answer's Retry-After header asks us to wait. */
  retryAfterMs?: number;
}

/** One attempt. It never throws, follows no redirect, and does not wait for the answer's body. */
export async function post(message: Message, guard: Guard, signal: AbortSignal): Promise<Outcome> {
  let client: Client | undefined;
  try {
    const url = new URL(message.url);
    const lookup = fixedLookup(await checkedAddresses(url, guard));
    // A new connection each time: a kept one could lead to an address that was not checked, or be closing.
    client = new Client(url.origin, { connect: { lookup } });
    const {
      statusCode: status,
      headers,
      body,
    } = await client.request({
      method: "POST",
      path: url.pathname + url.search,
      headers: { "content-type": "application/json", ...message.headers, "user-agent": "Tiffin" },
      body: message.body,
      signal,
    });
    void body.dump();
    return { status, error: errorOf(status), retryAfterMs: parseRetryAfter(headers["retry-after"]) };
  } catch (error) {
    if (error instanceof AddressError) return { status: null, error: error.message };
    if (signal.aborted) return { status: null, error: "The receiver did not answer in time." };
    const { code = "unknown cause" } = error as NodeJS.ErrnoException;
    return { status: null, error: `The connection failed (${CONNECTION_ERRORS[code] ?? code}).` };
  } finally {
    await client?.destroy();
  }
}

/** undici's codes, under the system's better-known names. */
const CONNECTION_ERRORS: Record<string, string> = {
  UND_ERR_SOCKET: "ECONNRESET",
  UND_ERR_CONNECT_TIMEOUT: "ETIMEDOUT",
};

/** The header holds seconds or an HTTP date. */
function parseRetryAfter(header: string | string[] | undefined): number | undefined {
  if (typeof header !== "string") return undefined;
  const waitMs = /^\d+$/.test(header) ? Number(header) * 1_000 : Date.parse(header) - Date.now();
  return waitMs > 0 ? waitMs : undefined;
}

function fixedLookup(addresses: LookupAddress[]): LookupFunction {
  return (_hostname, options, answer) =>
    process.nextTick(() =>
      options.all ? answer(null, addresses) : answer(null, addresses[0]!.address, addresses[0]!.family),
    );
}

function errorOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  const redirect = status >= 300 && status < 400 ? " Redirects are not followed." : "";
  return `The receiver answered ${status}.${redirect}`;
}
