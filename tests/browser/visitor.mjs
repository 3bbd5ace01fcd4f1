// The site on a plain web server, and a visitor's hands and eyes in headless Chromium.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const SUB_PATH = "/some/course/";
const REST_MS = 1500;
const PATIENCE_MS = 90_000;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };

export const buildFolder = () => readdirSync(join(root, "target/site")).find((name) => name.startsWith("build-"));
export const siteFile = (name) => readFile(join(root, "target/site", name)).catch(() => null);

// It knows no type for WebAssembly, compresses nothing, and sets no other header. Where `read` fails, the line is cut.
export async function serve(read = siteFile) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.startsWith(SUB_PATH) ? path.slice(SUB_PATH.length) || "index.html" : "missing";
    const body = await read(name).catch(() => void response.destroy());
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { site: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close: () => server.close() };
}

export function launch(...flags) {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath.find(existsSync), args: [...args, ...flags] });
}

// Gives the page an `engine`. Without its own page, Huddle stops at its first question to it, and only computes.
export async function loadEngine(page, site) {
  await page.goto(`${site}huddle.svg`);
  await page.evaluate(async (build) => {
    window.huddleHost = {};
    window.engine = await import(`${build}/huddle.js`);
    await engine.default({ module_or_path: await (await fetch(`${build}/huddle_bg.wasm`)).arrayBuffer() }).catch(() => {});
  }, site + buildFolder());
}

export class Visitor {
  // Every request that goes anywhere but to the site is refused, and fails the test.
  static async arrive(test, browser, site, options = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, permissions, ...options });
    const strays = [];
    await context.route((url) => !url.href.startsWith(site), (route) => (strays.push(route.request().url()), route.abort()));
    test.after(() => context.close().then(() => assert.deepEqual(strays, [])));
    context.setDefaultTimeout(PATIENCE_MS);
    return new Visitor(await context.newPage());
  }

  constructor(page) {
    this.page = page;
  }

  async open(address) {
    await this.page.goto(address);
    await this.started();
  }

  async started() {
    await this.until(() => document.getElementById("cover")?.hidden);
    await this.frames(6);
  }

  // Waits until a function gives something in the page, and returns that. It works in every engine.
  async until(look, ...argument) {
    for (const end = Date.now() + PATIENCE_MS; ; await sleep(150)) {
      const found = await this.page.evaluate(look, ...argument);
      if (found) return found;
      if (Date.now() > end) assert.fail(`never: ${look} ${argument}\n${await this.page.evaluate(() => document.body.innerText)}`);
    }
  }

  // Software rendering is slow and uneven, so waits are counted in frames.
  async frames(count = 5) {
    for (let frame = 0; frame < count; frame++) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  // What a screen reader would be told.
  hears(words) {
    return this.until((words) => document.getElementById("mirror").textContent.includes(words), words);
  }

  // As a hand does it: after a rest in which the page falls asleep, for a tenth of a second, and with a slip.
  async click(x, y, times = 1) {
    const { mouse } = this.page;
    await mouse.move(x, y);
    await sleep(REST_MS);
    for (let time = 0; time < times; time++) {
      for (const step of [() => mouse.down(), () => mouse.move(x + 3, y + 3 - time), () => mouse.up()]) {
        await Promise.all([step(), sleep(60)]);
      }
    }
    await this.frames();
  }

  async drag(from, to) {
    const { mouse } = this.page;
    for (const step of [() => mouse.move(...from), () => mouse.down(), () => mouse.move(...to), () => mouse.up()]) {
      await step();
      await this.frames(2);
    }
    await this.frames();
  }

  async press(key) {
    const keys = key.split("+");
    for (const key of keys) await Promise.all([this.page.keyboard.down(key), sleep(60)]);
    for (const key of keys.reverse()) await this.page.keyboard.up(key);
    await this.frames();
  }

  async type(text) {
    for (const letter of text) await Promise.all([this.page.keyboard.type(letter), sleep(120)]);
  }

  // Until the key has repeated ten times.
  async hold(key) {
    for (let time = 0; time <= 10; time++) await Promise.all([this.page.keyboard.down(key), sleep(40)]);
    await this.page.keyboard.up(key);
    await this.frames();
  }

  tap(x, y) {
    return this.touch([[x, y], [x + 7, y + 7]]);
  }

  // Each finger is its start and its end.
  async touch(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    await sleep(REST_MS);
    const at = (share) => fingers.map(([[x0, y0], [x1, y1]], id) => ({ id, x: x0 + (x1 - x0) * share, y: y0 + (y1 - y0) * share }));
    for (const [type, touchPoints] of [["touchStart", at(0)], ["touchMove", at(0.5)], ["touchMove", at(1)], ["touchEnd", []]]) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await this.frames(3);
    }
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return download;
  }

  // Waits until the number of pixels of a colour passes, and keeps that screenshot. Returns the number.
  // Only those in the rectangle `clip` count, if there is one.
  async sees(name, colour, passes, clip = undefined) {
    for (let attempt = 0, count; ; attempt++) {
      const { data } = PNG.sync.read(await this.page.screenshot({ path: join(root, "target/screenshots", `${name}.png`), clip }));
      count = 0;
      for (let at = 0; at < data.length; at += 4) count += colour.every((value, k) => Math.abs(data[at + k] - value) <= 3);
      if (passes(count)) return count;
      assert.ok(attempt < 40, `${name}: ${count} pixels are ${colour}`);
      await sleep(300);
    }
  }
}
