// The page's side of the service worker (web/service/service-worker.js).

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/**
 * Has the site stored for use offline, and tells the page of that and of any newer release.
 *
 * @param {Mounted} page
 */
export async function keepOffline(page) {
  // The single file is offline already.
  if (!document.querySelector("link[rel=manifest]")) return;
  try {
    const workers = navigator.serviceWorker;
    const stored = (registration = await workers.register("service-worker.js", { updateViaCache: "none" }));
    const look = () => {
      if (stored.waiting && stored.active) page.offer_update();
      stored.installing?.addEventListener("statechange", look, { once: true });
    };
    stored.addEventListener("updatefound", look);
    look();
    workers.ready.then(() => page.note_stored());
    // Another tab took the update. This one goes on with its own files until it is asked to reload.
    let previous = workers.controller;
    workers.addEventListener("controllerchange", () => {
      if (previous) page.offer_update();
      previous = workers.controller;
    });
    // An installed app can stay open for weeks.
    document.addEventListener("visibilitychange", () => stored.update().catch(() => {}));
  } catch {
    // There is no service worker on a disk, in a sandbox or over plain HTTP. The page works without.
  }
}

export function update() {
  if (!registration?.waiting) return location.reload();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  registration.waiting.postMessage("take over");
}
