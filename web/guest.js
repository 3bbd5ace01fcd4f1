// @ts-check
// Manners inside another page, whose scrolling and order of focus stay its own.

export const isGuest = window.top !== window;

/** @param {HTMLCanvasElement} canvas */
export function deferToHost(canvas) {
  // An event that is stopped on its way down never reaches Huddle, so the browser does what it usually does.
  const early = { capture: true };
  window.addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), early);
  window.addEventListener("keydown", (event) => event.key === "Tab" && event.stopPropagation(), early);
  // Where there is only a scene to watch, a finger scrolls past it.
  const query = new URLSearchParams(location.search);
  if (query.has("embed") && !query.has("lesson")) canvas.style.touchAction = "pan-y";
}
