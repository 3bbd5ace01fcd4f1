// Local storage, and which tabs' copies of unsaved work were left behind.
//
// A tab leaves a sign of life beside its copy, and takes it away when it is closed. A crashed tab
// cannot, so its sign goes stale. Tabs in the background may renew theirs only once a minute.

const STALE_AFTER_MS = 150_000;
const COPY = "unsaved/";

// Sites under different paths share one storage, and a browser may forbid it altogether.
const full = (key) => `huddle:${location.pathname.replace(/index\.html$/, "")}:${key}`;
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export const load = (key) => attempt(() => localStorage.getItem(full(key)), null);
export const store = (key, text) => attempt(() => (localStorage.setItem(full(key), text), true), false);
export const remove = (key) => attempt(() => localStorage.removeItem(full(key)));

const own = `${COPY}${Date.now()}-${Math.random().toString(36).slice(2)}`;
const sign = (copy) => `alive/${copy}`;
const showLife = () => store(sign(own), String(Date.now()));
let hasJoined = false;

export function ownCopy() {
  if (!hasJoined) {
    hasJoined = true;
    // What ran in this tab before is gone, even if it crashed.
    attempt(() => remove(sign(sessionStorage.getItem(full("copy")))));
    attempt(() => sessionStorage.setItem(full("copy"), own));
    showLife();
    setInterval(showLife, 20_000);
    addEventListener("pageshow", showLife);
    addEventListener("pagehide", () => remove(sign(own)));
  }
  return own;
}

export const unsavedWork = () => load(own);

// The newest first.
export function abandonedCopies() {
  const copies = attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(full(COPY)));
  const isAbandoned = (copy) => Date.now() - Number(load(sign(copy))) > STALE_AFTER_MS;
  return copies.map((key) => key.slice(full("").length)).filter(isAbandoned).sort().reverse();
}
