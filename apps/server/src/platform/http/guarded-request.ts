import type { LookupAddress } from "node:dns";
import type { LookupFunction } from "node:net";
import { Client, type Dispatcher } from "undici";
import { AddressError, checkedAddresses, type Guard } from "./address-guard.js";

export interface Message {
  url: string;
  headers: Record<string, string>;
  /** JSON, unless the headers give another `content-type`. */
  body: string | Buffer | null;
}

/** One request to an address that the guard allows. It follows no redirect, and hangs up once `read` is done. */
export async function guardedRequest<Result>(
  { method, ...message }: Message & { method: Dispatcher.HttpMethod },
  guard: Guard,
  signal: AbortSignal,
  read: (response: Dispatcher.ResponseData) => Result | Promise<Result>,
): Promise<Result> {
  const url = new URL(message.url);
  const lookup = fixedLookup(await checkedAddresses(url, guard));
  // A new connection each time: a kept one could lead to an address that was not checked, or be closing.
  const client = new Client(url.origin, { connect: { lookup } });
  try {
    const headers = { "content-type": "application/json", ...message.headers, "user-agent": "Tiffin" };
    const path = url.pathname + url.search;
    return await read(await client.request({ method, path, headers, body: message.body, signal }));
  } finally {
    await client.destroy();
  }
}

/** Why a request got no answer, for a person. */
export function describeFailure(error: unknown, signal: AbortSignal): string {
  if (error instanceof AddressError) return error.message;
  if (signal.aborted) return "The receiver did not answer in time.";
  const { code = "unknown cause" } = error as NodeJS.ErrnoException;
  return `The connection failed (${CONNECTION_ERRORS[code] ?? code}).`;
}

/** undici's codes, under the system's better-known names. */
const CONNECTION_ERRORS: Record<string, string> = {
  UND_ERR_SOCKET: "ECONNRESET",
  UND_ERR_CONNECT_TIMEOUT: "ETIMEDOUT",
};

function fixedLookup(addresses: LookupAddress[]): LookupFunction {
  return (_hostname, options, answer) =>
    process.nextTick(() =>
      options.all ? answer(null, addresses) : answer(null, addresses[0]!.address, addresses[0]!.family),
    );
}
