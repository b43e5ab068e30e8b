import type { CombinedError, OperationContext } from "urql";
import { errorCode, errorMessage, request } from "@/api";
import { serverMsSince, serverNow } from "@/lib/clock";
import { localValue, persistentStore } from "@/lib/local-value";
import { newRequestId } from "@/lib/request-id";
import { createStore } from "@/lib/store";
import { createTapQueue, type FailedTap, type QueuedTap, type SendResult } from "./tap-queue";

type TapTimes = { at: string | null; sentAt?: string };

/** How a screen that works offline reads its data (`View`) and sends what its user reports (`Tap`). */
export interface OfflineSource<View, Tap> {
  storageKeys: { view: string; taps: string };
  /** Returns the function that unsubscribes. */
  subscribe: (onResult: (view: View | undefined, error: unknown) => void) => () => void;
  send: (
    tap: Tap & TapTimes & { requestId: string },
    context: Partial<OperationContext>,
  ) => PromiseLike<{ error?: CombinedError }>;
  /** Fills in the fields that are missing from a view stored by an earlier version. */
  upgradeView: (stored: View) => View;
  /** Applies a tap optimistically. It must be idempotent. */
  applyTap: (view: View, tap: QueuedTap<Tap>) => View;
  /** Whether a tap that went through takes back one that was refused. */
  takesBack?: (tap: Tap, refused: Tap) => boolean;
  /** A few words that name a tap, for when it fails. */
  labelTap: (view: View, tap: Tap) => string;
  /** What to add to the server's refusal of a tap that had been waiting on the device, or "". */
  explainLateRefusal?: (code: string | undefined) => string;
  /** Whether the server's data shows that a refusal has since been put right. */
  isPutRight?: (view: View, refused: FailedTap<QueuedTap<Tap>>) => boolean;
  /** What to tell the user of a change that was not their own, or "". */
  describeChange?: (before: View, after: View) => string;
}

export interface OfflineState<View, Tap = unknown> {
  /** The latest data from the server, with the pending taps applied. */
  view?: View;
  /** The taps that the server has yet to answer, oldest first. */
  pendingTaps: readonly QueuedTap<Tap>[];
  /** The number of pending taps, once an attempt to send them has failed. */
  pendingCount: number;
  /** What has changed since the user last tapped. It is a new object whenever there is more to tell. */
  change: { text: string } | null;
  failedTaps: readonly FailedTap<QueuedTap<Tap>>[];
  /** The device's storage is full or blocked, so closing the page would lose pending taps. */
  hasUnsavedTaps: boolean;
  error?: unknown;
}

/** On a weak signal a request can hang for minutes, and would block every later tap. */
const WITH_TIMEOUT: Partial<OperationContext> = {
  fetch: (url, init) => request(url, { ...init, signal: AbortSignal.timeout(15_000) }),
};

/** Errors that are not about the tap. After UNAUTHENTICATED, the taps are sent once the user signs in again. */
const UNREACHABLE_CODES = ["UNAVAILABLE", "RATE_LIMITED", "UNAUTHENTICATED"];
/** A proxy's answers when it cannot reach the server. 200 with no GraphQL result is a captive portal. */
const UNREACHABLE_STATUSES = [200, 408, 429, 502, 503, 504, 511];

function toSendResult(error: CombinedError | undefined): SendResult {
  if (!error) return { status: "sent" };
  const code = errorCode(error);
  const status = (error.response as Response | undefined)?.status;
  if (code ? UNREACHABLE_CODES.includes(code) : !status || UNREACHABLE_STATUSES.includes(status))
    return { status: "unreachable" };
  return { status: code && code !== "INTERNAL" ? "refused" : "error", message: errorMessage(error), code };
}

/** Two readings of the device's clock, from which the server works out when the tap was made on its own. */
function timesOf({ at, deviceAt }: QueuedTap<unknown>): TapTimes {
  const now = Date.now();
  // If the clock has been set back since the tap, the two readings cannot be compared.
  if (deviceAt === undefined || deviceAt > now) return { at };
  return { at: new Date(now - serverMsSince(deviceAt)).toISOString(), sentAt: new Date(now).toISOString() };
}

/** Stores a screen's data and taps on the device, so that both survive a lost signal and a reload. */
export function createOfflineStore<View, Tap>(source: OfflineSource<View, Tap>) {
  const { storageKeys, applyTap, describeChange } = source;
  const cache = localValue<View>(storageKeys.view);
  const queue = createTapQueue<QueuedTap<Tap>>(
    localValue(storageKeys.taps),
    localValue(`failed-${storageKeys.taps}`),
  );
  const change = persistentStore<{ since: View; text: string } | null>(
    localValue(`${storageKeys.view}.change`),
    null,
  );
  const stored = cache.read();
  let serverView = stored && source.upgradeView(stored);
  let error: unknown;
  let blocked = false;

  const currentView = () => serverView && queue.pending.get().reduce<View>(applyTap, serverView);
  const snapshot = (): OfflineState<View, Tap> => ({
    view: currentView(),
    pendingTaps: queue.pending.get(),
    pendingCount: blocked ? queue.pending.get().length : 0,
    change: change.get(),
    failedTaps: queue.failed.get(),
    hasUnsavedTaps: blocked && !queue.pending.isSaved() && queue.pending.get().length > 0,
    error,
  });
  const state = createStore(snapshot());
  const publish = () => state.set(snapshot());
  for (const store of [queue.pending, queue.failed, change]) store.subscribe(publish);

  const forgetPutRight = () =>
    queue.forget((failed) => Boolean(serverView && source.isPutRight?.(serverView, failed)));
  queue.failed.subscribe(forgetPutRight);

  function setServerView(view: View | undefined): void {
    serverView = view;
    cache.write(view);
    forgetPutRight();
  }

  /** `freshId` is a tap that is sent as it is made. The server times that one, since its clock is more reliable. */
  const flush = (freshId?: string) =>
    queue.flush(async (tap) => {
      const times = tap.id === freshId ? { at: null } : timesOf(tap);
      const result = toSendResult(
        (await source.send({ ...tap, ...times, requestId: tap.id }, WITH_TIMEOUT)).error,
      );
      blocked = result.status === "unreachable" || result.status === "error";
      // The answer may arrive before the subscription's update, or with the socket still down.
      if (result.status === "sent") {
        setServerView(serverView && applyTap(serverView, tap));
        queue.forget((failed) => Boolean(source.takesBack?.(tap, failed.tap)));
      }
      publish();
      const advice = result.status === "refused" && times.at && source.explainLateRefusal?.(result.code);
      return advice ? { ...result, message: `${result.message} ${advice}` } : result;
    });

  /** An unread change is extended and not replaced, so that it covers everything since the user last looked. */
  function noteChange(before: View, after: View): void {
    const latest = describeChange?.(before, after);
    if (!latest) return;
    const since = change.get()?.since ?? before;
    change.set({ since, text: describeChange?.(since, after) || latest });
  }

  return {
    state,
    flush,
    subscribe: () =>
      source.subscribe((view, failure) => {
        const before = currentView();
        setServerView(view);
        error = failure;
        const after = currentView();
        if (before && after) noteChange(before, after);
        publish();
      }),
    actions: {
      /** `tried` resolves once the tap has been answered or found to have to wait, with its failure if it had one. */
      tap: (tap: Tap) => {
        const [id, view] = [newRequestId(), currentView()];
        queue.add({
          ...tap,
          id,
          at: new Date(serverNow()).toISOString(),
          deviceAt: Date.now(),
          label: view && source.labelTap(view, tap),
        });
        change.set(null);
        const tried = flush(queue.pending.get().length === 1 ? id : undefined).then(() =>
          queue.failed.get().find((failed) => failed.tap.id === id),
        );
        return { id, tried };
      },
      dismissChange: () => change.set(null),
      dismissRefused: queue.dismissRefused,
      discardSetAside: queue.discardSetAside,
      retrySetAside: () => {
        queue.retrySetAside();
        void flush();
      },
    },
  };
}
