// Shows Web Push messages. It controls no page. The server words each message in the subscriber's language.

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("push", (event) => {
  const { title, body, tag, ...data } = event.data.json();
  const options = { body, tag, data, icon: "/icon-192.png", renotify: true, vibrate: [200, 100, 200] };
  event.waitUntil(self.registration.showNotification(title, options));
});

/** Returns whether the server accepted it. */
async function confirmPresence(riderId) {
  const query = "mutation ($riderId: ID!) { confirmPresence(riderId: $riderId) { id } }";
  try {
    const response = await fetch("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query, variables: { riderId } }),
    });
    return Boolean((await response.json()).data);
  } catch {
    return false;
  }
}

async function answer({ kind, url, riderId }) {
  // This answer needs no page, so the rider stays in their navigation app.
  if (kind === "STILL_THERE" && (await confirmPresence(riderId))) return;
  const pages = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const open = pages.find((page) => new URL(page.url).pathname === url);
  await (open ? open.focus() : self.clients.openWindow(url));
}

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(answer(event.notification.data));
});
