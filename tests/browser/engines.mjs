// @ts-check
// A page of 1280 by 720 in each browser engine, with as much of Playwright's interface as a Visitor's hands need.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { launch } from "./visitor.mjs";

/** @typedef {{ page: object, close: () => Promise<unknown> }} OpenPage */

const SIZE = { width: 1280, height: 720 };
/** @type {Record<string, string>} */
const WEBDRIVER_KEYS = { Enter: "\ue007", Escape: "\ue00c", PageUp: "\ue00e", PageDown: "\ue00f", Control: "\ue009" };

/** Firefox and WebKit have WebGL only on a display. */
async function startDisplay() {
  const server = spawn("Xvfb", "-displayfd 1 -nolisten tcp -screen 0 1500x1000x24".split(" "), { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(server.stdout, "data");
  return { env: { ...process.env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: "1" }, stop: () => server.kill() };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/** @returns {Promise<OpenPage>} */
async function chromium() {
  const browser = await launch();
  return { page: await browser.newPage({ viewport: SIZE }), close: () => browser.close() };
}

/** @returns {Promise<OpenPage>} */
async function firefox() {
  const display = await startDisplay();
  // Puppeteer's own preferences switch off updates, telemetry and the checks of the connection.
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: "/usr/bin/firefox-esr",
    headless: false,
    env: display.env,
    defaultViewport: SIZE,
    args: ["--width=1450", "--height=950"],
    extraPrefsFirefox: { "webgl.force-enabled": true, "dom.max_script_run_time": 0 },
  });
  return { page: await browser.newPage(), close: () => browser.close().finally(display.stop) };
}

/** @returns {Promise<OpenPage>} */
async function webkit() {
  const [display, port] = await Promise.all([startDisplay(), freePort()]);
  const driver = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { env: display.env, stdio: "ignore" });
  let address = `http://127.0.0.1:${port}`;
  const ask = async (/** @type {string} */ path, /** @type {object} */ body, method = "POST") => {
    const response = await fetch(address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  for (let attempt = 0; attempt < 100 && !(await fetch(`${address}/status`).catch(() => null)); attempt++) await sleep(100);
  const { sessionId } = await ask("/session", { capabilities: { alwaysMatch: { timeouts: { script: 300_000 } } } });
  address += `/session/${sessionId}`;

  const act = (/** @type {string} */ type, /** @type {object[]} */ ...actions) => ask("/actions", { actions: [{ type, id: type, actions }] });
  const key = (/** @type {string} */ type, /** @type {string} */ name) => ({ type, value: WEBDRIVER_KEYS[name] ?? name });
  const page = {
    goto: (/** @type {string} */ url) => ask("/url", { url }),
    evaluate: (/** @type {Function} */ script, /** @type {unknown[]} */ ...args) =>
      ask("/execute/sync", { script: `return (${script})(...arguments)`, args }),
    mouse: {
      move: (/** @type {number} */ x, /** @type {number} */ y) => act("pointer", { type: "pointerMove", x, y }),
      down: () => act("pointer", { type: "pointerDown", button: 0 }),
      up: () => act("pointer", { type: "pointerUp", button: 0 }),
    },
    keyboard: {
      down: (/** @type {string} */ name) => act("key", key("keyDown", name)),
      up: (/** @type {string} */ name) => act("key", key("keyUp", name)),
      type: (/** @type {string} */ letter) => act("key", key("keyDown", letter), key("keyUp", letter)),
    },
  };
  const [across, down] = await page.evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
  await ask("/window/rect", { width: SIZE.width + across, height: SIZE.height + down });
  return { page, close: () => ask("", {}, "DELETE").finally(() => (driver.kill(), display.stop())) };
}

export const ENGINES = { chromium, firefox, webkit };
