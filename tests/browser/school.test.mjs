// Tablets, phones, course pages and school networks, as Chromium can emulate them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Visitor, buildFolder, launch, root, serve, siteFile } from "./visitor.mjs";

const BLIND = [0x56, 0xb4, 0xe9];
const BLOCKED = [0xe5, 0x8c, 0xbd];
const ERROR_PROBABILITY = [240, 359];
const EDIT_LESSON = [215, 75];
const LESSON_TITLE = [1150, 150];
const SEED = [390, 703];

const browser = await launch();
after(() => browser.close());

async function arrive(t, { read, within = browser, ...options } = {}) {
  const { site, close } = await serve(read);
  const visitor = await Visitor.arrive(t, within, site, options);
  t.after(close);
  return { site, visitor, page: visitor.page };
}

/** A long page with a frame in its middle. */
async function arriveAtCourse(t, frame, options = {}) {
  const course = `<!doctype html><a href="#">before</a><div style="height: 1500px"></div>${frame}<a href="#">after</a><div style="height: 1500px"></div>`;
  const { site, visitor, page } = await arrive(t, { read: async (name) => (name === "course.html" ? course : siteFile(name)), ...options });
  await page.goto(`${site}course.html`);
  return { visitor, page, inside: new Visitor(page.frames()[1]) };
}

test("a tap on a number gives a numeric keyboard within the touch, and composed letters arrive", async (t) => {
  const { site, visitor, page } = await arrive(t, { hasTouch: true });
  await visitor.open(`${site}?scene=deadlock-ring`);
  await page.evaluate(() => addEventListener("touchend", () => (window.keyboard = document.activeElement.inputMode)));
  await visitor.tap(...ERROR_PROBABILITY);
  assert.equal(await page.evaluate(() => window.keyboard), "decimal");
  const box = await page.locator("#typing[aria-label='Error probability']").boundingBox();
  assert.ok(Math.abs(box.y + box.height / 2 - ERROR_PROBABILITY[1]) < 10, "the input lies over its field");
  // An on-screen keyboard sends no keys, and its Done only takes the focus away.
  await page.keyboard.insertText("7.01");
  await visitor.frames();
  await page.evaluate(() => document.activeElement.blur());
  await visitor.hears("`7.01`");

  await visitor.tap(...SEED);
  const session = await page.context().newCDPSession(page);
  await page.keyboard.insertText("Jos");
  await session.send("Input.imeSetComposition", { text: "´", selectionStart: 1, selectionEnd: 1 });
  await page.keyboard.insertText("é");
  await visitor.press("Enter");
  await visitor.hears("`José`");
});

test("the manual's frame leaves a course page its focus, its Tab and its wheel", async (t) => {
  const [line] = readFileSync(join(root, "docs/class.md"), "utf8").match(/^<iframe .*$/m);
  const { visitor, page, inside } = await arriveAtCourse(t, line.replace("SITE/", "./"));
  await inside.until(() => window.huddleHost);
  await page.waitForTimeout(3000);
  assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.tagName]), [0, "BODY"]);

  await page.evaluate(() => scrollTo(0, 1400));
  await inside.started();
  await visitor.sees("embedded", BLOCKED, (count) => count > 3000);
  await visitor.click(150, 250);
  await page.mouse.wheel(0, 60);
  await visitor.until(() => scrollY > 1440);
  await visitor.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "after");
});

test("a finger scrolls past an embedded scene and lesson, and the next tap leaves the robots in view", async (t) => {
  const [line] = readFileSync(join(root, "docs/class.md"), "utf8").match(/^<iframe .*$/m);
  for (const [content, colour] of [["scene=deadlock-ring", BLOCKED], ["lesson=4", BLIND]]) {
    const frame = line.replace("SITE/", "./").replace("scene=deadlock-ring", content);
    const { visitor, page, inside } = await arriveAtCourse(t, frame, { hasTouch: true });
    await page.evaluate(() => scrollTo(0, 1400));
    await inside.started();
    const before = await visitor.sees("before-swipe", colour, (count) => count > 300);
    await visitor.touch([[500, 330], [500, 250]]);
    await visitor.until(() => scrollY > 1430);
    await visitor.frames(30);
    await page.evaluate(() => scrollTo(0, 1400));
    await visitor.tap(600, 200);
    await visitor.sees(`after-swipe-${content.split("=")[0]}`, colour, (count) => count > 0.9 * before);
    await page.close();
  }
});

test("a vertical swipe that begins on a slider changes nothing, and a sideways one moves it", async (t) => {
  const { site, visitor, page } = await arrive(t, { hasTouch: true });
  await visitor.open(`${site}?scene=deadlock-ring`);
  const [x, y] = [120, ERROR_PROBABILITY[1]];
  await visitor.touch([[x, y], [x + 15, y - 90]]);
  assert.ok(!(await page.title()).includes("*"));
  await visitor.open(`${site}?scene=deadlock-ring`);
  await visitor.touch([[x, y], [x + 50, y]]);
  await visitor.until(() => document.title.includes("*"));
});

test("a sandboxed frame says only what happened", async (t) => {
  const frame = (rights) => `<iframe src="./?scene=empty" sandbox="${rights}" style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;
  const { visitor, inside } = await arriveAtCourse(t, frame("allow-scripts allow-same-origin"));
  await inside.started();
  await visitor.click(600, 330);
  for (const key of ["Control+s", "Enter"]) await visitor.press(key);
  await inside.hears("may forbid");
  await inside.until(() => document.title.includes("*") && window.huddleHost.unsavedWork());

  await inside.page.evaluate(() => ((navigator.clipboard.writeText = () => Promise.reject()), (document.execCommand = () => false)));
  await visitor.click(95, 17);
  await visitor.click(130, 195);
  await inside.until(() => window.huddleHost.isCopied() === false && document.querySelector("dialog[open] textarea").value.includes("#v1."));
  await visitor.page.close();

  const stranger = await arriveAtCourse(t, frame("allow-scripts"));
  await stranger.inside.until(() => document.body.innerText.includes("needs allow-same-origin"));
});

test("a dense phone with small textures follows a lesson", async (t) => {
  // An emulated pixel ratio alone does not reach the canvas's size.
  const within = await launch("--force-device-scale-factor=3.5");
  const { site, visitor, page } = await arrive(t, { within, viewport: { width: 390, height: 750 }, deviceScaleFactor: 3.5, hasTouch: true, isMobile: true });
  t.after(() => within.close());
  await page.addInitScript(() => {
    const { getParameter, MAX_TEXTURE_SIZE } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === MAX_TEXTURE_SIZE ? 4096 : getParameter.call(this, name);
    };
  });
  await visitor.open(`${site}?lesson=4`);
  await visitor.sees("phone", BLIND, (count) => count > 400);
  assert.deepEqual(await page.evaluate(() => [document.getElementById("detail").textContent, document.querySelector("canvas").width]), ["", 1365]);
});

test("a visitor downloads only the packed program, which then opens offline", async (t) => {
  let isOnline = true;
  const read = async (name) => (isOnline && !name.endsWith("huddle_bg.wasm") ? siteFile(name) : Promise.reject(new Error("no answer")));
  const { site, visitor } = await arrive(t, { read });
  await visitor.open(`${site}?scene=empty`);
  await visitor.until(async (site) => (await caches.match(site)) && (await navigator.serviceWorker.ready) && true, site);
  isOnline = false;
  await visitor.open(`${site}?scene=deadlock-ring`);
  await visitor.hears("Deadlocked");
});

test("a blocked archive gives way to the plain program, which then opens offline until a new build replaces it", async (t) => {
  let [isOnline, build] = [true, buildFolder()];
  const read = async (name) => {
    if (!isOnline) throw new Error("no network");
    if (name.endsWith(".xz")) return "<p>This kind of file is blocked.</p>";
    if (name.startsWith("build-") && !name.startsWith(build)) return null;
    const file = await siteFile(name.replace(build, buildFolder()));
    return /(index\.html|build\.js)$/.test(name) ? String(file).replaceAll(buildFolder(), build) : file;
  };
  const { site, visitor, page } = await arrive(t, { read });
  for (build of [build, "build-1"]) {
    isOnline = true;
    await visitor.open(`${site}?scene=empty`);
    await visitor.until(async ([site, build]) => {
      const names = await caches.keys();
      return names.length === 1 && names[0].endsWith(build) && (await caches.match(site)) && (await navigator.serviceWorker.ready) && true;
    }, [site, build]);
    isOnline = false;
    await visitor.open(`${site}?scene=deadlock-ring`);
    await visitor.hears("Deadlocked");
    const folders = await page.evaluate(() => performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/build-\d+/) ?? []));
    assert.deepEqual([...new Set(folders)], [build]);
  }
  const manifest = await page.evaluate(async () => (await fetch(document.querySelector("[rel=manifest]").href)).json());
  assert.equal(manifest.display, "standalone");
});

test("while the program loads, the page shows the two rules and a moving swarm from at most 200 kB", async (t) => {
  let bytes = 0;
  const read = async (name) => {
    if (name.includes("huddle_bg")) return new Promise(() => {});
    const file = await siteFile(name);
    if (!/\/(huddle\.js|unpacker)/.test(name)) bytes += file?.length ?? 0;
    return file;
  };
  const { site, visitor, page } = await arrive(t, { read, viewport: { width: 640, height: 420 } });
  await page.goto(site);
  const swarm = page.getByRole("img", { name: "robots gather" });
  await visitor.sees("loading", BLIND, (count) => count > 100, await swarm.boundingBox());
  const first = await swarm.evaluate((canvas) => canvas.toDataURL());
  await visitor.until((first) => document.querySelector("#preview canvas").toDataURL() !== first, first);
  for (const part of [page.getByText("If it sees no robot"), page.getByText("If it sees a robot"), page.getByRole("progressbar")]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= 420);
  }
  assert.ok(bytes <= 200_000, `${bytes} bytes`);
});

test("the page asks the browser to keep its storage once a teacher writes a lesson", async (t) => {
  const { site, visitor, page } = await arrive(t);
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.requests = (window.requests ?? 0) + 1)));
  await visitor.open(`${site}?lesson=4`);
  assert.equal(await page.evaluate(() => window.requests), undefined);
  await visitor.click(...EDIT_LESSON);
  await visitor.click(...LESSON_TITLE);
  await visitor.type("Mine");
  assert.equal(await visitor.until(() => window.requests), 1);
});
