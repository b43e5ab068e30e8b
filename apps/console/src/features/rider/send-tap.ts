import type { Client, CombinedError, OperationContext } from "urql";
import { errorCode } from "@/api";
import {
  DeclineOrder,
  ReportArrived,
  ReportDelivered,
  ReportFailed,
  ReportPickedUp,
  SetOnDuty,
} from "./documents";
import type { Tap } from "./taps";

const PATIENCE_MS = 15_000;

/** On a weak signal a request can hang for minutes, with every later tap behind it. */
const impatient: Partial<OperationContext> = {
  fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) }),
};

/** No answer, or one that says nothing against the tap itself. A rider who signs in again still has their taps. */
const WORTH_RETRYING = [undefined, "UNAVAILABLE", "INTERNAL", "RATE_LIMITED", "UNAUTHENTICATED"];

export const isWorthRetrying = (error: CombinedError) => WORTH_RETRYING.includes(errorCode(error));

export function sendTap(client: Client, riderId: string, tap: Tap): PromiseLike<{ error?: CombinedError }> {
  // urql sends only the variables that a document declares.
  switch (tap.kind) {
    case "duty":
      return client.mutation(SetOnDuty, { riderId, ...tap }, impatient);
    case "arrived":
      return client.mutation(ReportArrived, { riderId, ...tap }, impatient);
    case "pickedUp":
      return client.mutation(ReportPickedUp, { riderId, ...tap }, impatient);
    case "delivered":
      return client.mutation(ReportDelivered, { riderId, ...tap }, impatient);
    case "failed":
      return client.mutation(ReportFailed, { riderId, ...tap }, impatient);
    case "declined":
      return client.mutation(DeclineOrder, { riderId, ...tap }, impatient);
  }
}
