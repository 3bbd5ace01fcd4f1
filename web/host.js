// What the page does for Huddle. The other half is src/app/platform/browser/host.rs.

import { copy } from "./clipboard.js";
import { cover } from "./cover.js";
import { shareFocus } from "./focus.js";
import { deferToHost, isGuest, showSwipeAreas } from "./guest.js";
import { keepPlace } from "./history.js";
import { showLanguage, tr } from "./language.js";
import { connectMirror, showMirror } from "./mirror.js";
import * as shelf from "./shelf.js";
import { keepStorage } from "./persistence.js";
import { connectTyping, showFields } from "./typing.js";

// One byte more than Huddle reads, so that it can say that a file is too large.
const MOST_BYTES = 32 * 1024 * 1024 + 1;
const canvas = document.getElementById("huddle");
const picker = document.getElementById("picker");

function download(name, bytes) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// WebKit refuses `click` if the mouse has moved since the user's click. Older browsers lack `showPicker`.
function pickFile() {
  try {
    picker.showPicker();
  } catch {
    picker.click();
  }
}

function fail(reason) {
  const work = shelf.unsavedWork();
  const message = work
    ? tr("Huddle has stopped because of an error. Your unsaved work is kept, and will be offered when you start again.")
    : tr("Huddle has stopped because of an error.");
  cover.stop(message, reason, work && (() => download("unsaved.ron", work)));
}

// Huddle has a use for most keys. The browser keeps those for the clipboard, the address and reloading.
function shareKeys(event) {
  const isChord = event.ctrlKey || event.metaKey;
  const isHuddles = isChord ? /^[adosyz0-4+=-]$/i.test(event.key) : !event.altKey && event.key !== "F12";
  if (isHuddles) event.preventDefault();
}

export function connect(huddle) {
  const files = [];
  const requests = [];
  let isCopied;
  let newAddress = null;
  let wantsFullScreen = false;

  async function receive(file) {
    if (!file) return;
    const bytes = await file.slice(0, MOST_BYTES).arrayBuffer().then((buffer) => new Uint8Array(buffer), () => undefined);
    files.push({ name: file.name, bytes });
    huddle.wake();
  }
  picker.addEventListener("change", () => receive(picker.files[0]).then(() => (picker.value = "")));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => (event.preventDefault(), receive(event.dataTransfer.files[0])));
  addEventListener("popstate", () => {
    newAddress = location.href;
    huddle.wake();
  });
  shareFocus();
  connectMirror((request) => (requests.push(JSON.stringify(request)), huddle.wake()));
  connectTyping();
  if (isGuest) deferToHost(canvas);
  addEventListener("error", (event) => event.error && fail(String(event.error)));
  canvas.addEventListener("webglcontextlost", () => fail(tr("The browser has stopped Huddle's graphics.")));
  canvas.addEventListener("keydown", shareKeys);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });

  window.huddleHost = {
    ...shelf,
    copy(text) {
      isCopied = undefined;
      copy(text).then((outcome) => ((isCopied = outcome), huddle.wake()));
    },
    isCopied: () => isCopied,
    isGuest: () => isGuest,
    size: () => [canvas.clientWidth, canvas.clientHeight],
    takeRequest: () => requests.shift(),
    showFields: (json) => showFields(JSON.parse(json)),
    showSwipeAreas: (json) => showSwipeAreas(JSON.parse(json)),
    showMirror: (json) => showMirror(JSON.parse(json)),
    showLanguage,
    languages: () => [...navigator.languages],
    reducesMotion: () => matchMedia("(prefers-reduced-motion: reduce)").matches,
    download,
    fail,
    address: () => location.href,
    takeNewAddress: () => [newAddress, (newAddress = null)][0],
    pickFile,
    keepStorage,
    takeFile: () => files.shift(),
    show(title, place, fullScreen) {
      cover.lift();
      keepPlace(place);
      document.title = title;
      if (fullScreen === wantsFullScreen) return;
      wantsFullScreen = fullScreen;
      // Where the browser refuses, presenting fills the page.
      (fullScreen ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {});
    },
  };
}
