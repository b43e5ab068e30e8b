// Keeps the page that registered it, and the files it is made of, so that it opens again with no signal. No API answer
// is kept.

const PAGE = new URL(self.registration.scope).pathname;
const CACHE = `tiffin-${PAGE.slice(1)}`;
const PATIENCE_MS = 4000;
const ASSET = /\/_next\/static\/[^"]+/g;

/** Stores the page after its assets, so that a stored page is always complete. */
async function keep(response) {
  if (!response.ok) return;
  const cache = await caches.open(CACHE);
  const wanted = new Set([PAGE, ...((await response.clone().text()).match(ASSET) ?? [])]);
  const held = (await cache.keys()).map((request) => new URL(request.url).pathname);
  await cache.addAll([...wanted].filter((path) => path !== PAGE && !held.includes(path)));
  await cache.put(PAGE, response);
  await Promise.all(held.filter((path) => !wanted.has(path)).map((path) => cache.delete(path)));
}

/** The server's page if it comes in time, and otherwise the stored one. */
async function openPage(event) {
  const stored = await caches.match(PAGE, { ignoreVary: true });
  try {
    const response = await fetch(PAGE, stored && { signal: AbortSignal.timeout(PATIENCE_MS) });
    event.waitUntil(keep(response.clone()));
    return response.ok ? response : (stored ?? response);
  } catch {
    return stored ?? Response.error();
  }
}

self.addEventListener("install", (event) => {
  event.waitUntil(
    fetch(PAGE)
      .then(keep)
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
