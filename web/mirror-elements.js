// @ts-check
// Makes an HTML element for each part of Huddle's window, and keeps it up to date. src/app/mirror.rs describes the parts.

/**
 * @typedef {object} Part
 * @property {string} id
 * @property {keyof typeof FORMS} kind
 * @property {string} name
 * @property {string} value
 * @property {string} description
 * @property {boolean} isDisabled
 * @property {boolean} isLive
 * @property {boolean | null} isOn
 * @property {boolean | null} isExpanded
 * @property {[number, number] | null} range
 * @property {[number, number, number, number]} box
 * @property {Part[]} children
 */

/** The tag and the fixed attributes of each kind. */
const FORMS = {
  region: { tag: "section" },
  dialog: { tag: "section", role: "dialog", "aria-modal": "true", tabindex: "-1" },
  heading: { tag: "h2" },
  text: { tag: "p" },
  image: { tag: "div", role: "img" },
  button: { tag: "button" },
  checkbox: { tag: "button", role: "checkbox" },
  list: { tag: "button", role: "combobox" },
  slider: { tag: "input", type: "range", step: "any" },
  field: { tag: "input", type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" },
  longField: { tag: "textarea" },
};

/** @param {Part} part */
export function create({ id, kind }) {
  const { tag, ...attributes } = FORMS[kind];
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  Object.assign(element.dataset, { id, kind });
  return element;
}

/**
 * @param {EventTarget | null} target
 * @returns {target is HTMLInputElement | HTMLTextAreaElement}
 */
export const isField = (target) => target instanceof HTMLElement && ["field", "longField"].includes(target.dataset.kind ?? "");

/**
 * Writes only what has changed, because a screen reader says again whatever is written.
 * @param {HTMLElement} element
 * @param {Part} part
 */
export function update(element, { kind, name, value, description, isDisabled, isOn, isExpanded, range, box }) {
  const isNamedByContent = ["heading", "text", "button", "checkbox"].includes(kind);
  const isControl = element.matches("button, input, textarea");
  const attributes = {
    // Few screen readers say the description of a picture, so it is part of the name.
    "aria-label": isNamedByContent ? null : [name, kind === "image" && description].filter(Boolean).join(". "),
    "aria-description": (kind !== "image" && description) || null,
    // An element with the attribute `disabled` would lose the focus.
    "aria-disabled": (isControl && isDisabled) || null,
    [kind === "checkbox" ? "aria-checked" : "aria-pressed"]: isOn,
    "aria-expanded": kind === "list" ? Boolean(isExpanded) : isExpanded,
    min: range?.[0] ?? null,
    max: range?.[1] ?? null,
  };
  for (const [attribute, wanted] of Object.entries(attributes)) {
    if (wanted === null) element.removeAttribute(attribute);
    else if (element.getAttribute(attribute) !== String(wanted)) element.setAttribute(attribute, String(wanted));
  }
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
    // `defaultValue` is the value that Huddle has. What the user is typing stays.
    const isEdited = isField(element) && element.value !== element.defaultValue;
    if (!isEdited && element.value !== value) {
      element.value = element.defaultValue = value;
      if (isField(element) && element === document.activeElement) element.select();
    }
    element.readOnly = isDisabled;
  } else if (isNamedByContent || kind === "list") {
    const content = kind === "list" ? value : name;
    if (element.textContent !== content) element.textContent = content;
  }
  // A screen reader on a touch screen finds the element that is under the finger.
  const [left, top, width, height] = box.map((pixels) => `${pixels}px`);
  Object.assign(element.style, { left, top, width, height });
}
