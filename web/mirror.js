// @ts-check
// A screen reader cannot see into a canvas. So invisible HTML elements lie over the canvas, one for each part of the window.
// This module keeps them in Huddle's order, and tells Huddle what is done to them. The other half is src/app/mirror.rs.

import { canvas, forwardKey, isInHuddle } from "./focus.js";
import { create, isField, update } from "./mirror-elements.js";

/** @typedef {import("./mirror-elements.js").Part} Part */
/** @typedef {{ action: string, id: string | undefined, value?: string | number }} Request */

const root = /** @type {HTMLElement} */ (document.getElementById("mirror"));
const announcer = /** @type {HTMLElement} */ (document.getElementById("announcer"));
const KEPT_ANNOUNCEMENTS = 24;
/** A text that is gone again after this time is not announced. That happens during a drag, or while a key is held. */
const SETTLING_MS = 300;

/** @type {string | null} The id of the part that has the focus in Huddle. */
let focusedId = null;
/** @type {Set<string>} */
let shownLiveTexts = new Set();
/** Huddle is not told of a change of the focus that it has made itself. */
let isFollowingHuddle = false;

/**
 * An element that stays is reused, so that a screen reader keeps its place.
 * @param {HTMLElement} parent
 * @param {Part[]} parts
 */
function arrange(parent, parts) {
  const old = new Map([...parent.querySelectorAll(":scope > *")].map((child) => [child.getAttribute("data-id"), /** @type {HTMLElement} */ (child)]));
  const children = parts.map((part) => {
    const kept = old.get(part.id);
    const element = kept?.dataset.kind === part.kind ? kept : create(part);
    update(element, part);
    arrange(element, part.children);
    return element;
  });
  for (const child of old.values()) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => parent.children[index] === child || parent.insertBefore(child, parent.children[index] ?? null));
}

/**
 * The texts that a screen reader says without being asked. A dialog is read out whole.
 * @param {Part[]} parts
 * @param {boolean} isInDialog
 * @returns {string[]}
 */
function liveTexts(parts, isInDialog = false) {
  return parts.flatMap(({ kind, name, isLive, children }) => [
    ...(isLive || (isInDialog && ["heading", "text"].includes(kind)) ? [name] : []),
    ...liveTexts(children, isInDialog || kind === "dialog"),
  ]);
}

/**
 * One live region has all announcements, because screen readers ignore a live region that has just been added.
 * @param {Part[]} parts
 */
function announce(parts) {
  const before = shownLiveTexts;
  shownLiveTexts = new Set(liveTexts(parts));
  const news = [...shownLiveTexts].filter((text) => !before.has(text));
  if (!news.length) return;
  setTimeout(() => {
    const lasting = news.filter((text) => shownLiveTexts.has(text));
    announcer.append(...lasting.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
    while (announcer.children.length > Math.max(KEPT_ANNOUNCEMENTS, lasting.length)) announcer.firstElementChild?.remove();
  }, SETTLING_MS);
}

/**
 * @param {Element | null} before the element that had the page's focus before the mirror changed
 * @param {boolean} wasInMirror
 * @param {boolean} hasMoved whether the focus has moved in Huddle
 */
function followFocus(before, wasInMirror, hasMoved) {
  const inHuddle = root.querySelector(`[data-id="${focusedId}"]:is(button, input, textarea)`);
  // typing.js serves a field that was opened by the pointer.
  if (!wasInMirror && (!hasMoved || !inHuddle || isField(inHuddle))) return;
  const target = !hasMoved && before?.isConnected ? before : (inHuddle ?? root.querySelector("[role=dialog]") ?? canvas);
  if (target === document.activeElement || !(target instanceof HTMLElement)) return;
  target.focus({ preventScroll: true });
  if (isField(target)) target.select();
}

/** @param {{ elements: Part[], focus: string | null }} mirror */
export function showMirror({ elements, focus }) {
  const before = document.activeElement;
  const [wasInHuddle, wasInMirror, hasMoved] = [isInHuddle(before), root.contains(before), focus !== focusedId];
  focusedId = focus;
  isFollowingHuddle = true;
  arrange(root, elements);
  if (wasInHuddle) followFocus(before, wasInMirror, hasMoved);
  isFollowingHuddle = false;
  announce(elements);
}

/**
 * Whether the element uses the key itself. Huddle gets all other keys.
 * @param {KeyboardEvent} event
 */
function isOwnKey({ target, key }) {
  if (target instanceof HTMLButtonElement) return ["Enter", " "].includes(key);
  return isField(target) && !["Tab", "Escape", "F6", target instanceof HTMLInputElement && "Enter"].includes(key);
}

/** @param {(request: Request) => void} send */
export function connectMirror(send) {
  /** @type {(target: EventTarget | null, action: string, value?: string | number) => void} */
  const ask = (target, action, value) => {
    if (target instanceof HTMLElement && target.matches("button, input, textarea") && !target.hasAttribute("aria-disabled")) {
      send({ action, id: target.dataset.id, value });
    }
  };
  const submit = (/** @type {EventTarget | null} */ field) => {
    if (!isField(field) || field.value === field.defaultValue) return;
    field.defaultValue = field.value;
    ask(field, "setText", field.value);
  };

  root.addEventListener("focusin", ({ target }) => isFollowingHuddle || ask(target, "focus"));
  canvas.addEventListener("focus", ({ relatedTarget }) => {
    if (!isFollowingHuddle && relatedTarget instanceof Node && root.contains(relatedTarget)) ask(relatedTarget, "blur");
  });
  root.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && ask(target, "click"));
  root.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "range") ask(target, "setNumber", target.valueAsNumber);
  });
  root.addEventListener("focusout", ({ target }) => submit(target));
  root.addEventListener("keyup", forwardKey);
  root.addEventListener("keydown", (event) => {
    const { target, key, repeat, isComposing } = event;
    if (isComposing || isOwnKey(event)) {
      // A held key presses a button only once.
      if (repeat && target instanceof HTMLButtonElement) event.preventDefault();
      return;
    }
    if (key === "Escape" && isField(target)) target.value = target.defaultValue;
    submit(target);
    forwardKey(event);
  });
  // Huddle listens for these on the document, and would also apply them to its own copy of the field.
  for (const type of ["copy", "cut", "paste"]) root.addEventListener(type, (event) => isField(event.target) && event.stopPropagation());
}
