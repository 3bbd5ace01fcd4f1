// @ts-check
// The lesson, the main buttons and the notices as real elements, for screen readers. The other half is
// src/app/outline.rs.

/**
 * @typedef {{ words: string, request: string, isEnabled: boolean, isPressed: boolean | null }} Button
 * @typedef {object} Outline
 * @property {string} status the step's title and the headline
 * @property {string} heading
 * @property {string[]} paragraphs
 * @property {string} question
 * @property {Button[]} choices
 * @property {string} outcome the answer, or that the task is done
 * @property {Button[]} buttons
 * @property {string[]} notices
 */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Text that is set again would be read out again.
 * @param {Element} target
 * @param {string} text
 */
function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Elements are reused, so that a button keeps the focus while its words change.
 * @template Item
 * @param {string} id
 * @param {string} tag
 * @param {Item[]} items
 * @param {(child: Element, item: Item) => void} fill
 */
function list(id, tag, items, fill) {
  const parent = element(id);
  while (parent.children.length > items.length) parent.lastElementChild?.remove();
  items.forEach((item, index) => fill(parent.children[index] ?? parent.appendChild(document.createElement(tag)), item));
}

/**
 * @param {Element} button
 * @param {Button} state
 */
function fillButton(button, { words, request, isEnabled, isPressed }) {
  say(button, words);
  // One that is really disabled would lose the focus.
  button.setAttribute("aria-disabled", String(!isEnabled));
  button.setAttribute("value", isEnabled ? request : "");
  if (isPressed !== null) button.setAttribute("aria-pressed", String(isPressed));
}

/** @param {Outline} outline */
export function showOutline(outline) {
  for (const part of /** @type {const} */ (["status", "heading", "question", "outcome"])) say(element(part), outline[part]);
  element("lesson").hidden = !outline.heading && !outline.paragraphs.length;
  element("answers").hidden = !outline.choices.length;
  list("paragraphs", "p", outline.paragraphs, say);
  list("notices", "p", outline.notices, say);
  list("answers", "button", outline.choices, fillButton);
  list("buttons", "button", outline.buttons, fillButton);
}

/** @param {(request: string) => void} ask */
export function onOutlineButton(ask) {
  element("outline").addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && target.value && ask(target.value));
}
