// @ts-check
// Translates the texts of the page itself, which are shown before Huddle has loaded and if Huddle stops.

import { catalogues } from "./catalogues.js";
import { load } from "./shelf.js";

/** @type {Record<string, string>} */
let translations = {};

/** @param {string} english */
export const tr = (english) => translations[english] ?? english;

const elements = [...document.body.querySelectorAll("*")];
const texts = elements.filter((element) => !element.children.length && element.textContent).map((element) => ({ element, english: element.textContent ?? "" }));
const labels = elements.filter((element) => element.hasAttribute("aria-label")).map((element) => ({ element, english: element.getAttribute("aria-label") ?? "" }));

/**
 * The bundled language for a tag such as `es-MX`.
 * @param {string | null | undefined} tag
 */
function bundled(tag) {
  const wanted = `${tag}-`.toLowerCase().replaceAll("_", "-");
  return ["en", ...Object.keys(catalogues)].find((known) => wanted.startsWith(`${known.toLowerCase()}-`));
}

/** @param {string} tag */
export function showLanguage(tag) {
  document.documentElement.lang = tag;
  translations = catalogues[bundled(tag) ?? "en"] ?? {};
  for (const { element, english } of texts) if (element.textContent !== tr(english)) element.textContent = tr(english);
  for (const { element, english } of labels) element.setAttribute("aria-label", tr(english));
}

// The page chooses as Huddle will: first the address, then the choice in the menu, and then the browser.
const chosenInMenu = load("preferences")?.match(/language: bundled\("(.*?)"\)/)?.[1];
showLanguage([new URLSearchParams(location.search).get("lang"), chosenInMenu, ...navigator.languages].map(bundled).find(Boolean) ?? "en");
