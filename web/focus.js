// @ts-check
// The keyboard focus can be on the canvas, in the typing input or in the mirror. Huddle listens only to the canvas.
// This module makes the three one window for Huddle.

export const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("huddle"));
const parts = /** @type {HTMLElement} */ (canvas.parentElement);

/** @param {EventTarget | null} target */
export const isInHuddle = (target) => target instanceof Node && parts.contains(target);

/**
 * Gives Huddle a key that was pressed outside the canvas.
 * @param {KeyboardEvent} event
 */
export function forwardKey(event) {
  const { type, key, code, repeat, ctrlKey, metaKey, shiftKey, altKey } = event;
  const copy = new KeyboardEvent(type, { key, code, repeat, ctrlKey, metaKey, shiftKey, altKey, cancelable: true });
  if (!canvas.dispatchEvent(copy)) event.preventDefault();
}

export function shareFocus() {
  const early = { capture: true };
  window.addEventListener("blur", (event) => event.target === canvas && isInHuddle(event.relatedTarget) && event.stopPropagation(), early);
  for (const type of /** @type {const} */ (["focus", "blur"])) {
    const tellHuddle = (/** @type {FocusEvent} */ { target, relatedTarget }) =>
      target !== canvas && !isInHuddle(relatedTarget) && canvas.dispatchEvent(new FocusEvent(type));
    parts.addEventListener(type, tellHuddle, early);
  }
}
