import { useEffect } from "react";
import { useClient, type Client } from "urql";
import { errorMessage, graphql, runQuery } from "@/api";
import { t } from "@/lib/i18n";
import { createStore, useStore } from "@/lib/store";
import { toast } from "@/ui";

const PublicKey = graphql(`
  query PushPublicKey {
    pushPublicKey
  }
`);
const Subscribe = graphql(`
  mutation SubscribeToPush($input: PushSubscriptionInput!) {
    subscribeToPush(input: $input)
  }
`);
const Unsubscribe = graphql(`
  mutation UnsubscribeFromPush($endpoint: String!) {
    unsubscribeFromPush(endpoint: $endpoint)
  }
`);

/** No page is under it: the worker only receives pushes. */
const SCOPE = "/push/";

export const PUSH_FAILING = t(
  "Notifications are not reaching this device. Turn them on again, and tell an admin if this comes back.",
);

/** Undefined until the browser has been asked. */
const pushState = createStore<"on" | "off" | "failing" | undefined>(undefined);

const isSupported = () => "serviceWorker" in navigator && "PushManager" in window;
const currentSubscription = async () =>
  (await navigator.serviceWorker.getRegistration(SCOPE))?.pushManager.getSubscription();
const serverKey = async (client: Client) => (await runQuery(client, PublicKey, {})).pushPublicKey;

/** Whether it was made with another key than this one, which is in base64url. False in a browser that does not say. */
function hasOtherKey({ options: { applicationServerKey } }: PushSubscription, key: string): boolean {
  if (!applicationServerKey) return false;
  const bytes = String.fromCharCode(...new Uint8Array(applicationServerKey));
  return bytes !== atob(key.replaceAll("-", "+").replaceAll("_", "/"));
}

/** Returns false if the server's last push to it failed. */
async function sendSubscription(client: Client, subscription: PushSubscription): Promise<boolean> {
  const { p256dh = "", auth = "" } = subscription.toJSON().keys ?? {};
  const { data, error } = await client.mutation(Subscribe, {
    input: { endpoint: subscription.endpoint, p256dh, auth },
  });
  if (error) throw error;
  return Boolean(data?.subscribeToPush);
}

async function activeWorker(): Promise<ServiceWorkerRegistration> {
  const registration = await navigator.serviceWorker.register("/push-sw.js", { scope: SCOPE });
  for (let worker; !registration.active && (worker = registration.installing ?? registration.waiting);)
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  return registration;
}

/** A subscription cannot be changed in place, so any that there is ends first. */
async function subscribe(client: Client, applicationServerKey: string): Promise<PushSubscription> {
  const { pushManager } = await activeWorker();
  await unsubscribe(client);
  return pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
}

async function unsubscribe(client: Client): Promise<void> {
  const subscription = await currentSubscription();
  await subscription?.unsubscribe();
  pushState.set("off");
  // The answer is not awaited, since Safari lets a page subscribe only just after a tap.
  if (subscription) void client.mutation(Unsubscribe, { endpoint: subscription.endpoint }).toPromise();
}

async function turnOn(client: Client): Promise<void> {
  if (!isSecureContext) throw new Error(t("Notifications need an HTTPS address."));
  if (!isSupported())
    throw new Error(
      t(
        "This browser has no notifications. On an iPhone, add this page to the home screen and open it from there.",
      ),
    );
  if ((await Notification.requestPermission()) !== "granted")
    throw new Error(t("Allow notifications for this page in the browser’s settings."));
  const works = await sendSubscription(client, await subscribe(client, await serverKey(client)));
  showOutcome(works);
  if (works) toast(t("Notifications are on"));
}

function showOutcome(works: boolean): void {
  if (!works && pushState.get() !== "failing") toast(PUSH_FAILING, { tone: "bad" });
  pushState.set(works ? "on" : "failing");
}

/** A subscription belongs to a session and a language, so each page load sends it again. The answer says if it works. */
async function renew(client: Client): Promise<void> {
  const held = isSupported() ? await currentSubscription() : undefined;
  if (!held) return pushState.set("off");
  if (pushState.get() === undefined) pushState.set("on");
  const key = await serverKey(client);
  const subscription = hasOtherKey(held, key) ? await subscribe(client, key).catch(() => undefined) : held;
  showOutcome(subscription !== undefined && (await sendSubscription(client, subscription)));
}

let isWatching = false;

/** Renews now, and whenever the page comes to the front. With no signal, the subscription that the server has stands. */
function watch(client: Client): void {
  if (isWatching) return;
  isWatching = true;
  const check = () => void renew(client).catch(() => undefined);
  check();
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden && pushState.get() !== "off") check();
  });
}

/** Web Push on this browser, for whoever is signed in. */
export function usePush() {
  const client = useClient();
  const state = useStore(pushState);
  useEffect(() => watch(client), [client]);
  const toggle = () =>
    void (state === "on" ? unsubscribe : turnOn)(client).catch((error: unknown) =>
      toast(errorMessage(error), { tone: "bad" }),
    );
  return { on: state && state === "on", failing: state === "failing", toggle };
}
