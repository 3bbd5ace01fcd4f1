// What a class cannot do without, in Chromium, Firefox and WebKit. `.ci/browser` runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ENGINES } from "./engines.mjs";
import { Visitor, loadEngine, root, serve } from "./visitor.mjs";

// Where things are in a page of 1280 by 720.
const FILE_MENU = [95, 17];
const COPY_LINK = [130, 195];
const USE_IDEAL_WHEELS = [1010, 668];
const MOTION_NOISE = [240, 386];
const SEED = [390, 703];

const { site, close } = await serve();
after(close);

async function copyLink(student) {
  await student.page.evaluate(() => {
    const { copy } = window.huddleHost;
    window.huddleHost.copy = (text) => copy((window.copiedLink = text));
  });
  await student.click(...FILE_MENU);
  await student.click(...COPY_LINK);
  await student.until(() => window.huddleHost.isCopied() !== undefined);
  // WebKit copies only within a second of the click, which software rendering may miss. The page must then offer the link.
  return student.until(() => {
    if (window.huddleHost.isCopied()) return window.copiedLink;
    return navigator.vendor.startsWith("Apple") ? document.querySelector("dialog[open] textarea")?.value : null;
  });
}

async function buildsADeadlockAndHandsItIn(student) {
  await student.open(`${site}?scene=empty`);
  for (const x of [540, 740]) {
    await student.drag([x, 330], [x, 200]);
    await student.drag([x + 1, 378], [x + 1, 520]);
  }
  await student.click(...USE_IDEAL_WHEELS);
  await student.hears("Deadlocked");
  const link = await copyLink(student);
  assert.ok(link.startsWith(`${site}#v1.`), link);
  const { robots, deadlocked } = JSON.parse(execFileSync(process.env.HUDDLE, ["run", link, "--seconds", "1", "--json"]));
  assert.deepEqual([robots, deadlocked], [4, true]);
  await student.open(link);
  // The page may first offer to restore the unsaved robots. Escape answers "Later".
  await student.press("Escape");
  await student.hears("Deadlocked");
}

async function types(student) {
  await student.open(`${site}?scene=deadlock-ring`);
  await student.click(...SEED);
  await student.type("José");
  await student.press("Enter");
  await student.hears("`José`");
  await student.click(...MOTION_NOISE);
  await student.type("0.01");
  const link = await copyLink(student);
  assert.match(execFileSync(process.env.HUDDLE, ["run", link, "--seconds", "0", "--save", "/dev/stdout"], { encoding: "utf8" }), /: 0\.01,/);
}

async function followsALesson(student) {
  await student.open(`${site}?lesson=1`);
  await student.hears("Step 1 of");
  await student.press("PageDown");
  await student.hears("Step 2 of");
  await student.open(await student.until(() => location.search.endsWith("step=2") && location.href));
  await student.hears("Step 2 of");
  for (const words of ["The line must hit", "✓ Done", "Step 3 of"]) {
    await student.press("PageDown");
    await student.hears(words);
  }
  await student.page.evaluate(() => history.back());
  await student.hears("Step 2 of");
}

async function givesTheDesktopsHashes({ page }) {
  await loadEngine(page, site);
  const runs = JSON.parse(readFileSync(join(root, "tests/reference/pinned-runs.json")));
  const fnv = (bytes) => bytes.reduce((hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n), 0xcbf29ce484222325n);
  for (const run of runs) {
    const end = await page.evaluate(({ scene, time }) => [...new Uint8Array(window.engine.endOfRun(scene, time).buffer)], run);
    assert.equal(fnv(end).toString(16).padStart(16, "0"), run.hash, run.scene);
  }
}

for (const [name, open] of Object.entries(ENGINES)) {
  test(name, async (t) => {
    const { page, close } = await open();
    t.after(close);
    const student = new Visitor(page);
    for (const part of [buildsADeadlockAndHandsItIn, types, followsALesson, givesTheDesktopsHashes]) {
      await t.test(part.name, () => part(student));
      // Otherwise the next part would be offered this one's unsaved work.
      await page.goto(`${site}huddle.svg`);
      await page.evaluate(() => localStorage.clear());
    }
  });
}
