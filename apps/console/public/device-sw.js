// Caches the page at its scope and that page's assets, so that it opens offline. API responses are never cached.

const PAGE = new URL(self.registration.scope).pathname;
const CACHE = `tiffin-${PAGE.slice(1)}`;
const NETWORK_TIMEOUT_MS = 4000;
const ASSET = /\/_next\/static\/[^"]+/g;

/** Stores the page after its assets, so that a stored page is always complete. */
async function cachePage(response) {
  if (!response.ok) return;
  const cache = await caches.open(CACHE);
  const wanted = new Set([PAGE, ...((await response.clone().text()).match(ASSET) ?? [])]);
  const cached = (await cache.keys()).map((request) => new URL(request.url).pathname);
  await cache.addAll([...wanted].filter((path) => path !== PAGE && !cached.includes(path)));
  await cache.put(PAGE, response);
  await Promise.all(cached.filter((path) => !wanted.has(path)).map((path) => cache.delete(path)));
}

/** Network first, with a time-out, and then the cache. */
async function openPage(event) {
  const stored = await caches.match(PAGE, { ignoreVary: true });
  try {
    const response = await fetch(PAGE, stored && { signal: AbortSignal.timeout(NETWORK_TIMEOUT_MS) });
    event.waitUntil(cachePage(response.clone()));
    return response.ok ? response : (stored ?? response);
  } catch {
    return stored ?? Response.error();
  }
}

self.addEventListener("install", (event) => {
  event.waitUntil(
    fetch(PAGE)
      .then(cachePage)
      .then(() => self.skipWaiting()),
  );
});

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin !== self.location.origin) return;
  if (pathname === PAGE && event.request.mode === "navigate") event.respondWith(openPage(event));
  else if (pathname.startsWith("/_next/static/")) {
    event.respondWith(
      caches.match(pathname, { ignoreVary: true }).then((stored) => stored ?? fetch(event.request)),
    );
  }
});
