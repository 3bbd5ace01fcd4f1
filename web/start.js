// Loads Huddle behind a progress bar, or says plainly why it cannot run here.

import { cover } from "./cover.js";
import { connect } from "./host.js";
import { wasm } from "./build.js";

async function download() {
  // Unpacking here keeps the download small on a server that does not compress.
  const canUnpack = "DecompressionStream" in window;
  const response = await fetch(canUnpack ? wasm.packed : wasm.plain);
  if (!response.ok) throw new Error(`${response.url}: status ${response.status}`);
  const [reader, parts] = [response.body.getReader(), []];
  let loaded = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    loaded += part.value.length;
    // Some servers unpack it on the way.
    cover.progress(loaded / (parts[0][0] === 0x1f ? wasm.packedBytes : wasm.plainBytes));
  }
  const file = new Blob(parts);
  return new Response(parts[0][0] === 0x1f ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file).arrayBuffer();
}

// The shortest program that mentions a vector: a header, and the type of a function that returns one.
const USES_VECTORS = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);

async function start() {
  cover.say("Loading…");
  const probe = document.createElement("canvas").getContext("webgl2");
  if (!probe || !window.WebAssembly?.validate(USES_VECTORS)) {
    const lacking = probe ? "WebAssembly with SIMD" : "WebGL2";
    return cover.stop(`Huddle needs ${lacking}, which this browser lacks or has switched off. Try a recent Chrome, Edge, Firefox or Safari.`);
  }
  probe.getExtension("WEBGL_lose_context")?.loseContext();
  try {
    const [huddle, bytes] = await Promise.all([import(wasm.bindings), download()]);
    cover.say("Starting…");
    connect(huddle);
    await huddle.default({ module_or_path: bytes });
  } catch (error) {
    cover.stop("Huddle could not be loaded.", String(error));
  }
}

start();
