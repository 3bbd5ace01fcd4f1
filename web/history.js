// @ts-check
// Keeps a lesson's step in the address, so that a reload stays on it and Back goes back.

import { isGuest } from "./guest.js";

/** The end of the address of a step, or nothing outside a lesson. */
let shown = "";

/** @param {string} place such as `?lesson=4&step=2`, or `?step=2#v2.…` for a lesson that is not bundled */
export function keepPlace(place) {
  // Until Huddle has opened what the address names, it is at no place.
  if (place === shown) return;
  shown = place;
  const [query, wanted] = [new URLSearchParams(location.search), new URL(place, location.origin)];
  const isAtStep = ["lesson", "step"].every((key) => query.get(key) === wanted.searchParams.get(key));
  const holdsScene = location.hash.startsWith("#v1.");
  if (holdsScene ? !place : isAtStep && location.hash === wanted.hash) return;
  // The same lesson, packed by another build, is no new place to go back from.
  const isNew = !(isAtStep && wanted.hash && location.hash && !holdsScene);
  const language = query.has("lang") && `lang=${encodeURIComponent(query.get("lang") ?? "")}`;
  const parameters = [query.has("embed") && "embed", language, wanted.search.slice(1)].filter(Boolean).join("&");
  // In a frame, Back belongs to the page around it.
  history[isNew && !isGuest ? "pushState" : "replaceState"](null, "", location.pathname + (parameters && `?${parameters}`) + wanted.hash);
}
