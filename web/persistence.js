// @ts-check
// Asks the browser not to delete the site's storage. Safari deletes it after seven days without a visit.

let hasAsked = false;

/** Firefox puts the question to the user, so the page asks only once. Any browser may refuse. */
export function keepStorage() {
  if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
  hasAsked = true;
}
