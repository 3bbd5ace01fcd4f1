// @ts-check
// Keeps a lesson's step in the address, so that a reload stays on it and Back goes back.

import { isGuest } from "./guest.js";

/** The parameters that lead to a step, or nothing outside a bundled lesson. */
let shown = "";

/** @param {string} place such as `lesson=4&step=2` */
export function keepPlace(place) {
  // Until Huddle has opened what the address names, it is at no place.
  if (place === shown) return;
  shown = place;
  const [query, wanted] = [new URLSearchParams(location.search), new URLSearchParams(place)];
  // A packed scene goes before the parameters.
  const isThere = location.hash ? !place : ["lesson", "step"].every((key) => query.get(key) === wanted.get(key));
  if (isThere) return;
  const parameters = [query.has("embed") && "embed", place].filter(Boolean).join("&");
  // In a frame, Back belongs to the page around it.
  history[isGuest ? "replaceState" : "pushState"](null, "", location.pathname + (parameters && `?${parameters}`));
}
