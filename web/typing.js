// @ts-check
// Typing, through an input of the page's own. Only that opens an on-screen keyboard, and composes accents and scripts.
//
// What changes in the input goes to the canvas as key presses, so that letters and other keys keep their order.

import { canvas, forwardKey } from "./focus.js";

/** @typedef {{ name: string, isNumber: boolean, isOpen: boolean, box: [number, number, number, number] }} Field */

/** An on-screen Backspace shows only by what it deletes. */
const PADDING = "\u200b";
/** In pixels: how far a finger may roll in a tap, and how far it may miss. */
const [SLIP, REACH] = [16, 4];
/** How long Huddle may take to open the field that was tapped. */
const OPENING_MS = 1500;

const input = /** @type {HTMLInputElement} */ (document.getElementById("typing"));
/** @type {Field[]} */
let fields = [];
/** The input's value, as far as Huddle has been told. */
let told = PADDING;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let opening;

const hasFocus = () => document.activeElement === input;
const startOver = () => void (told = input.value = PADDING);

/** @param {string} key */
function press(key) {
  for (const type of ["keydown", "keyup"]) canvas.dispatchEvent(new KeyboardEvent(type, { key }));
}

function sendChange() {
  const [before, now] = [[...told], [...input.value]];
  let same = 0;
  while (same < before.length && before[same] === now[same]) same++;
  before.slice(same).forEach(() => press("Backspace"));
  now.slice(same).filter((letter) => letter !== PADDING).forEach(press);
  told = input.value;
  if (!told) startOver();
}

/** @param {KeyboardEvent} event */
function sendKey(event) {
  const { type, key, ctrlKey, metaKey } = event;
  const isChord = (ctrlKey || metaKey) && !event.getModifierState("AltGraph");
  const isComposing = event.isComposing || event.keyCode === 229 || ["Dead", "Process", "Unidentified"].includes(key);
  if (type === "keydown" && (isComposing || ([...key].length === 1 && !isChord))) return;
  // Windows presses Ctrl along with AltGr, and under Ctrl no letter is text.
  if (key === "AltGraph") canvas.dispatchEvent(new KeyboardEvent("keyup", { key: "Control", code: "ControlLeft" }));
  forwardKey(event);
  // It may have moved Huddle's cursor away from what the input holds.
  if (type === "keydown" && !["Shift", "Control", "Alt", "AltGraph", "Meta"].includes(key)) startOver();
}

/**
 * The input lies over the field, which the browser then keeps clear of its keyboard.
 * @param {Field} field
 */
function enter({ name, isNumber, box: [left, top, width, height] }) {
  Object.assign(input.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  input.inputMode = isNumber ? "decimal" : "text";
  input.setAttribute("aria-label", name);
  if (hasFocus()) return;
  startOver();
  input.removeAttribute("aria-hidden");
  input.focus();
}

function followHuddle() {
  const open = fields.find((field) => field.isOpen);
  if (opening) return;
  if (open && (hasFocus() || document.activeElement === canvas)) enter(open);
  if (!open && hasFocus()) canvas.focus({ preventScroll: true });
}

/**
 * A keyboard opens only for a focus that is given within the touch, and so before Huddle has seen that.
 * @param {Touch} start
 * @param {Touch} end
 */
function tap({ clientX: x, clientY: y }, end) {
  const isUnder = (/** @type {Field} */ { box: [left, top, width, height] }) =>
    Math.abs(x - left - width / 2) < width / 2 + REACH && Math.abs(y - top - height / 2) < height / 2 + REACH;
  const field = fields.find(isUnder);
  if (!field || Math.hypot(end.clientX - x, end.clientY - y) > SLIP) return;
  enter(field);
  clearTimeout(opening);
  opening = setTimeout(() => ((opening = undefined), followHuddle()), OPENING_MS);
}

/** @param {Field[]} visible */
export function showFields(visible) {
  fields = visible;
  followHuddle();
}

export function connectTyping() {
  input.addEventListener("input", sendChange);
  input.addEventListener("keydown", sendKey);
  input.addEventListener("keyup", sendKey);
  // A screen reader has the mirror's fields, and needs this one only while it has the focus.
  input.addEventListener("blur", () => hasFocus() || input.setAttribute("aria-hidden", "true"));
  // Huddle hears of these from the document.
  for (const type of ["paste", "cut"]) input.addEventListener(type, (event) => event.preventDefault());

  canvas.addEventListener("mousedown", (event) => hasFocus() && (event.preventDefault(), startOver()));

  /** @type {Touch | undefined} */
  let start;
  canvas.addEventListener("touchstart", ({ touches }) => (start = touches.length === 1 ? touches[0] : undefined), { passive: true });
  canvas.addEventListener("touchend", ({ changedTouches }) => start && tap(start, changedTouches[0]));
}
