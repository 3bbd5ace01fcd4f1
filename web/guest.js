// @ts-check
// How Huddle behaves inside another page, which keeps its own scrolling and order of focus.

export const isGuest = window.top !== window;

/**
 * A part of Huddle that uses vertical swipes. `directions` says whether it can show more above, and more below.
 * @typedef {{ box: number[], directions: boolean[], takesWheel: boolean }} SwipeArea
 */

/** @type {SwipeArea[]} */
let areas = [];

/** @param {SwipeArea[]} shown */
export function showSwipeAreas(shown) {
  areas = shown;
}

/**
 * The area under a point, if it can use a movement in this direction.
 * @param {{ clientX: number, clientY: number }} point
 * @param {boolean} showsBelow
 */
function areaFor({ clientX: x, clientY: y }, showsBelow) {
  const isUnder = (/** @type {number[]} */ [left, top, width, height]) => x >= left && x <= left + width && y >= top && y <= top + height;
  return areas.find((area) => isUnder(area.box) && area.directions[Number(showsBelow)]);
}

/** @param {HTMLCanvasElement} canvas */
export function deferToHost(canvas) {
  // An event that is stopped on its way down never reaches Huddle, so the browser does what it usually does.
  const early = { capture: true };
  const isHuddles = (/** @type {WheelEvent} */ event) => event.ctrlKey || event.metaKey || areaFor(event, event.deltaY > 0)?.takesWheel;
  window.addEventListener("wheel", (event) => isHuddles(event) || event.stopPropagation(), early);
  window.addEventListener("keydown", (event) => event.key === "Tab" && event.stopPropagation(), early);
  if (new URLSearchParams(location.search).has("embed")) shareSwipes(canvas);
}

/**
 * A vertical swipe scrolls the page, unless it begins where Huddle can use it.
 * @param {HTMLCanvasElement} canvas
 */
function shareSwipes(canvas) {
  canvas.style.touchAction = "pan-y";
  /** @type {Touch | undefined} */
  let start;
  /** @type {boolean | undefined} */
  let isKept;
  canvas.addEventListener("touchstart", (event) => ([start, isKept] = [event.touches[0], undefined]), { passive: true });
  const decide = (/** @type {TouchEvent} */ event) => {
    // The first movement decides, because a browser that has begun to scroll does not stop.
    isKept ??= start && Boolean(areaFor(start, event.touches[0].clientY < start.clientY));
    if (isKept && event.cancelable) event.preventDefault();
  };
  canvas.addEventListener("touchmove", decide, { passive: false });
}
