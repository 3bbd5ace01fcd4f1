// Loads Huddle behind a progress bar, or says plainly why it cannot run here.

import { cover } from "./cover.js";
import { connect } from "./host.js";
import { build } from "./build.js";
import { tr } from "./language.js";
import { keepForOffline } from "./offline.js";
import { fetchProgram } from "./program.js";

// The shortest program that mentions a vector: a header, and the type of a function that returns one.
const USES_VECTORS = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);

async function startUnpacker() {
  const [unpacker, code] = await Promise.all([import("./unpacker.js"), fetch(new URL("unpacker_bg.wasm", import.meta.url))]);
  await unpacker.default({ module_or_path: await code.arrayBuffer() });
  return unpacker.Unpacker.start();
}

async function start() {
  cover.say(tr("Loading…"));
  const probe = document.createElement("canvas").getContext("webgl2");
  if (!probe || !window.WebAssembly?.validate(USES_VECTORS)) {
    const message = tr("Huddle needs {feature}, which this browser lacks or has switched off. Try a recent Chrome, Edge, Firefox or Safari.");
    return cover.stop(message.replace("{feature}", probe ? "WebAssembly SIMD" : "WebGL2"));
  }
  // A canvas with more pixels along a side than a texture can have cannot be drawn on.
  const pixels = probe.getParameter(probe.MAX_TEXTURE_SIZE);
  const limitSize = () => document.body.style.setProperty("--longest-side", `${Math.floor(pixels / devicePixelRatio)}px`);
  limitSize();
  addEventListener("resize", limitSize);
  probe.getExtension("WEBGL_lose_context")?.loseContext();
  try {
    const [huddle, download] = await Promise.all([import("./huddle.js"), fetchProgram(build, startUnpacker, cover.progress)]);
    cover.say(tr("Starting…"));
    connect(huddle);
    await huddle.default({ module_or_path: download.program });
    // Where the browser keeps nothing, Huddle still runs.
    keepForOffline(build, download).catch(() => {});
  } catch (error) {
    cover.stop(tr("Huddle could not be loaded."), String(error));
  }
}

start();
