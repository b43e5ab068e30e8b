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

/** Undefined until the browser has been asked. */
const subscribed = createStore<boolean | undefined>(undefined);

const isSupported = () => "serviceWorker" in navigator && "PushManager" in window;
const currentSubscription = async () =>
  (await navigator.serviceWorker.getRegistration(SCOPE))?.pushManager.getSubscription();

async function sendSubscription(client: Client, subscription: PushSubscription): Promise<void> {
  const { p256dh = "", auth = "" } = subscription.toJSON().keys ?? {};
  const { error } = await client.mutation(Subscribe, {
    input: { endpoint: subscription.endpoint, p256dh, auth },
  });
  if (error) throw error;
}

async function activeWorker(): Promise<ServiceWorkerRegistration> {
  const registration = await navigator.serviceWorker.register("/push-sw.js", { scope: SCOPE });
  for (let worker; !registration.active && (worker = registration.installing ?? registration.waiting);)
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  return registration;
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
  const { pushPublicKey } = await runQuery(client, PublicKey, {});
  const { pushManager } = await activeWorker();
  // One that was made with another server's key cannot be replaced in place.
  await (await pushManager.getSubscription())?.unsubscribe();
  await sendSubscription(
    client,
    await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: pushPublicKey }),
  );
  subscribed.set(true);
  toast(t("Notifications are on"));
}

async function turnOff(client: Client): Promise<void> {
  const subscription = await currentSubscription();
  await subscription?.unsubscribe();
  subscribed.set(false);
  if (subscription) await client.mutation(Unsubscribe, { endpoint: subscription.endpoint });
}

/** A subscription belongs to a session and a language, so each page load sends it again. */
async function renew(client: Client): Promise<void> {
  const subscription = isSupported() ? await currentSubscription() : undefined;
  subscribed.set(Boolean(subscription));
  if (subscription) await sendSubscription(client, subscription);
}

/** Web Push on this browser, for whoever is signed in. */
export function usePush() {
  const client = useClient();
  const on = useStore(subscribed);
  useEffect(() => {
    // With no signal, the subscription that the server has stands.
    if (subscribed.get() === undefined) renew(client).catch(() => undefined);
  }, [client]);
  const toggle = () =>
    void (on ? turnOff : turnOn)(client).catch((error: unknown) =>
      toast(errorMessage(error), { tone: "bad" }),
    );
  return { on, toggle };
}
