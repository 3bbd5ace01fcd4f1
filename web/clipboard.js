// @ts-check
// Copying a link, by whichever way the browser allows.

const byHand = /** @type {HTMLDialogElement} */ (document.getElementById("copy-by-hand"));
const field = /** @type {HTMLTextAreaElement} */ (byHand.querySelector("textarea"));

/**
 * Where no way works, the text stays in view, selected.
 * @param {string} text
 * @returns {Promise<boolean>} whether it was copied
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page without https, as on a classroom's own network, has only the older way.
    field.value = text;
    if (!byHand.open) byHand.showModal();
    field.focus();
    field.select();
    const isCopied = document.execCommand("copy");
    if (isCopied) byHand.close();
    return isCopied;
  }
}
