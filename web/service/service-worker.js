// Keeps one whole release for use offline. A newer one is stored beside it, and waits until the user takes it.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Caches belong to the origin, which may host several copies of the site.
const PREFIX = `tripwise ${scope} `;
const CACHE = PREFIX + RELEASE.id;

/** Fails unless every file is this release's own, so that a half-uploaded site is never stored. */
async function store() {
  const files = RELEASE.files.map(async ([path, integrity]) => {
    const response = await fetch(path, { cache: "no-cache", integrity });
    // Hosts add things to HTML, so it has no digest.
    const isOwn = path !== "index.html" || (await response.clone().text()).includes(RELEASE.assets);
    if (!response.ok || !isOwn) throw new Error(`${path} is not of this release`);
    // A copy, because a response that was redirected cannot answer a navigation.
    return { path, copy: new Response(await response.blob(), { headers: response.headers }) };
  });
  const all = await Promise.all(files);
  const cache = await caches.open(CACHE);
  await Promise.all(all.map(({ path, copy }) => cache.put(path, copy)));
}

/** Earlier releases stay for as long as another tab may be running one. */
async function forgetEarlier() {
  if ((await worker.clients.matchAll()).length > 1) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  // They are listed in the order in which they were made, and a later one is waiting.
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function answer(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const own = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  // The name of an assets folder stands for its content, so any release's copy is the right one.
  const isAsset = url.startsWith(`${scope}assets-`);
  return own ?? (isAsset ? await caches.match(url, { ignoreVary: true }) : undefined) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  event.respondWith(answer(request));
  // The page asks for its script once its tab counts among the clients.
  if (request.url === `${scope}${RELEASE.assets}/page.js`) event.waitUntil(forgetEarlier());
});
