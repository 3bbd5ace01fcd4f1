// The page in front of the canvas: a loading bar first, and a message if Huddle stops.

import { isGuest } from "./guest.js";

const element = (id) => document.getElementById(id);
const bar = document.querySelector("progress");
let hasStopped = false;

export const cover = {
  say(text) {
    element("message").textContent = text;
  },

  progress(share) {
    bar.value = share;
  },

  lift() {
    if (hasStopped || element("cover").hidden) return;
    element("cover").hidden = true;
    // Inside another page, taking the keyboard would scroll that page.
    if (!isGuest) element("huddle").focus();
  },

  // Only the first failure is shown; the others follow from it. `rescue` saves the unsaved work.
  stop(message, detail = "", rescue = null) {
    if (hasStopped) return;
    hasStopped = true;
    this.say(message);
    element("detail").textContent = detail;
    element("reload").onclick = () => location.reload();
    element("rescue").onclick = rescue;
    element("rescue").hidden = !rescue;
    bar.hidden = element("preview").hidden = true;
    element("cover").hidden = element("choices").hidden = false;
  },
};
