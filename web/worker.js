// @ts-check
// The service worker: answers from the build that offline.js has kept. It is the same for every build.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** A school's network may be there, and yet not answer. */
const PATIENCE_MS = 4000;

/** @param {Request} request */
async function answer(request) {
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname.replace(/index\.html$/, "");
  const kept = await caches.match(address);
  if (!kept) return fetch(request);
  // What is in a build's folder never changes.
  if (address.startsWith(`${worker.registration.scope}build-`)) return kept;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => kept), late]);
  return fresh.status < 400 ? fresh : kept;
}

worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
