import type { Guard } from "./address-guard.js";
import { describeFailure, guardedRequest, type Message } from "./guarded-request.js";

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
  try {
    return await guardedRequest(
      { ...message, method: "POST" },
      guard,
      signal,
      ({ statusCode: status, headers, body }) => {
        void body.dump();
        return { status, error: errorOf(status), retryAfterMs: parseRetryAfter(headers["retry-after"]) };
      },
    );
  } catch (error) {
    return { status: null, error: describeFailure(error, signal) };
  }
}

/** The header holds seconds or an HTTP date. */
function parseRetryAfter(header: string | string[] | undefined): number | undefined {
  if (typeof header !== "string") return undefined;
  const waitMs = /^\d+$/.test(header) ? Number(header) * 1_000 : Date.parse(header) - Date.now();
  return waitMs > 0 ? waitMs : undefined;
}

function errorOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  const redirect = status >= 300 && status < 400 ? " Redirects are not followed." : "";
  return `The receiver answered ${status}.${redirect}`;
}
