import type { Guard } from "./address-guard.js";
import { describeFailure, guardedRequest, type Message } from "./guarded-request.js";

export interface Outcome {
  /** Null if there was no answer. */
  status: number | null;
  /** Null if the receiver accepted the message. */
  error: string | null;
  /** How long the answer's Retry-After header asks us to wait. */
  retryAfterMs?: number;
  /** With `readsRefusal`, the start of the body of an answer that is not a 2xx. */
  refusal?: string;
}

const REFUSAL_CHARACTERS = 200;

/** One attempt. It never throws, follows no redirect, and waits for the answer's body only if asked to. */
export async function post(
  message: Message,
  guard: Guard,
  signal: AbortSignal,
  { readsRefusal = false } = {},
): Promise<Outcome> {
  try {
    return await guardedRequest(
      { ...message, method: "POST" },
      guard,
      signal,
      async ({ statusCode: status, headers, body }): Promise<Outcome> => {
        const retryAfterMs = parseRetryAfter(headers["retry-after"]);
        const outcome = { status, error: errorOf(status), retryAfterMs };
        if (readsRefusal && outcome.error)
          return { ...outcome, refusal: await startOf(body).catch(() => "") };
        void body.dump();
        return outcome;
      },
    );
  } catch (error) {
    return { status: null, error: describeFailure(error, signal) };
  }
}

async function startOf(body: AsyncIterable<Buffer>): Promise<string> {
  let text = "";
  for await (const chunk of body) if ((text += chunk.toString()).length >= REFUSAL_CHARACTERS) break;
  return text.slice(0, REFUSAL_CHARACTERS).trim();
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
