// @ts-check
// Keeps a build that has started, for visits without a network. The other half is worker.js.

/**
 * Each build has a folder and a cache of its own, so files of two builds are never paired.
 * @param {{ name: string, files: string[] }} build
 * @param {{ address: string, file: Blob }} program as it was downloaded and unpacked, which saves doing that twice
 */
export async function keepForOffline(build, program) {
  // Browsers allow it only over https.
  if (!navigator.serviceWorker) return;
  const { scope } = await navigator.serviceWorker.register("worker.js");
  const [ours, name] = [`huddle ${scope} `, `huddle ${scope} ${build.name}`];
  const cache = await caches.open(name);
  if (await cache.match(scope)) return;

  const page = await (await fetch(location.pathname, { cache: "no-cache" })).blob();
  // If a newer build has come meanwhile, it is kept at its own first start.
  if (!(await page.text()).includes(build.name)) return;
  await cache.put(program.address, new Response(program.file));
  await cache.addAll(build.files);
  // The page goes in last, so that it is never there without its files.
  await cache.put(scope, new Response(page));
  const older = (await caches.keys()).filter((key) => key.startsWith(ours) && key !== name);
  await Promise.all(older.map((key) => caches.delete(key)));
}
