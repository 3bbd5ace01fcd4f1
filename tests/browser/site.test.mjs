// The built site, used as a class would use it. `.ci/browser` runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { Visitor, launch, root, serve } from "./visitor.mjs";

const BLIND = [0x56, 0xb4, 0xe9];
const WALL = [0xc8, 0xcc, 0xd3];
const BLOCKED = [0xe5, 0x8c, 0xbd];
const LIGHT_FLOOR = [0xfc, 0xfc, 0xfa];
// Where things are in a page of 1280 by 720.
const SCENES_TAB = [430, 17];
const FIRST_TILE = [170, 250];
const NEW_SEED = [270, 703];
const RUN_SWEEP = [53, 370];
const SAVE_RESULTS = [151, 370];

const [{ site, close }, browser] = await Promise.all([serve(), launch()]);
const scratch = mkdtempSync(join(tmpdir(), "huddle-"));
after(() => (close(), rmSync(scratch, { recursive: true }), browser.close()));

const arrive = (t, options) => Visitor.arrive(t, browser, site, options);
const huddle = (...words) => execFileSync(process.env.HUDDLE, words, { encoding: "utf8" });

async function saved(download) {
  await download.saveAs(join(scratch, download.suggestedFilename()));
  return join(scratch, download.suggestedFilename());
}

test("a scene from a link is downloaded, and the command line reads it", async (t) => {
  const teacher = await arrive(t);
  await teacher.open(`${site}?scene=deadlock-ring`);
  await teacher.hears("Deadlocked");
  await teacher.sees("link-opened", BLOCKED, (count) => count > 3000);
  await teacher.press("Control+s");
  const scene = await saved(await teacher.download(() => teacher.press("Enter")));
  await teacher.hears("The browser is downloading");
  assert.match(huddle("check", scene), /\.ron: ok, a scene of 12 robots/);
  assert.equal(JSON.parse(huddle("run", scene, "--seconds", "1", "--json")).deadlocked, true);
});

test("a lesson's pages turn, and another link opens within the page", async (t) => {
  const student = await arrive(t);
  const titles = [...readFileSync(join(root, "assets/lessons/1-one-bit.ron"), "utf8").matchAll(/^ {6}title: "(.*)"/gm)];
  await student.open(`${site}?lesson=1`);
  await student.hears(titles[0][1]);
  await student.hold("PageDown");
  await student.hears(titles[1][1]);
  await student.sees("lesson", BLIND, (count) => count > 200);
  await student.press("PageUp");
  await student.hears(titles[0][1]);
  await student.page.goto(`${site}?lesson=1#${readFileSync(join(root, "tests/fixtures/link-v1.txt"), "utf8").split("#")[1]}`);
  await student.page.waitForFunction(() => document.title.startsWith('Café "one"'));
});

test("a picked file opens, and preferences and unsaved work survive a reload and a panic", async (t) => {
  const student = await arrive(t);
  const { page } = student;
  await student.open(`${site}?scene=empty`);
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), student.press("Control+o")]);
  await picker.setFiles(join(root, "scenes/deadlock-ring.ron"));
  await student.hears("Deadlocked");
  for (const key of ["Space", "Home", "s", "Delete", "t"]) await student.press(key);
  await student.frames(10);

  await page.reload();
  await student.started();
  await student.press("Enter");
  await page.waitForFunction(() => document.title.startsWith("deadlock-ring.ron *"));
  await student.sees("restored", LIGHT_FLOOR, (count) => count > 100_000);

  // With no source of randomness, drawing a new seed panics.
  await page.evaluate(() => void (crypto.getRandomValues = () => { throw new Error("none today"); }));
  await student.click(...NEW_SEED);
  await page.getByText("Your unsaved work is kept").waitFor();
  assert.match(await page.locator("#detail").textContent(), /panicked/);
  await page.screenshot({ path: join(root, "target/screenshots/panic.png") });
  const rescued = await saved(await student.download(() => page.getByText("Download my unsaved work").click()));
  assert.match(huddle("check", rescued), /a scene of 11 robots/);
});

test("a dropped table opens, and the Lab's results come as a ZIP file", async (t) => {
  const student = await arrive(t);
  await student.open(`${site}?scene=empty`);
  await student.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["x,y,theta\n0,0,0\n0.08,0,0\n"], "pair.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await student.hears("Aggregated at 0 s");
  await student.press("Control+4");
  await student.click(...RUN_SWEEP);
  await student.sees("lab", BLIND, (count) => count > 600);
  await student.click(...SAVE_RESULTS);
  const archive = readFileSync(await saved(await student.download(() => student.press("Enter"))), "latin1");
  assert.ok(archive.startsWith("PK") && archive.includes("summary.csv") && archive.includes("run,seed,world"));
});

test("on a tablet a finger places and aims robots and draws a wall, and two fingers zoom", async (t) => {
  const student = await arrive(t, { viewport: { width: 1024, height: 768 }, hasTouch: true });
  await student.open(`${site}?scene=empty`);
  await student.touch([[540, 350], [540, 220]]);
  await student.hears("One robot alone");
  // The panel beside it lights the selected robot's rule in the same colour.
  const floor = { x: 295, y: 65, width: 525, height: 630 };
  const before = await student.sees("tablet", BLIND, (count) => count > 400, floor);
  await student.touch([[480, 350], [390, 350]], [[600, 350], [690, 350]]);
  await student.sees("tablet-zoomed", BLIND, (count) => count > before + 2000, floor);
  await student.hears("One robot alone");
  const bare = await student.sees("tablet-zoomed", WALL, (count) => count < 1000, floor);
  await student.tap(408, 46);
  await student.touch([[350, 550], [700, 550]]);
  await student.sees("tablet-wall", WALL, (count) => count > bare + 5000, floor);
});

test("a first tap counts, a double-click acts once, and a pasted link opens", async (t) => {
  const student = await arrive(t, { hasTouch: true });
  await student.open(`${site}?scene=empty`);
  await student.tap(...SCENES_TAB);
  await student.click(...FIRST_TILE, 2);
  await student.page.waitForFunction(() => !document.title.startsWith("Empty"));
  await student.frames(10);
  assert.doesNotMatch(await student.page.title(), /\*/);
  await student.page.evaluate((link) => navigator.clipboard.writeText(link), `${site}?scene=deadlock-ring`);
  await student.press("Control+v");
  await student.hears("Deadlocked");
});

test("presenting at a height of 900 pixels is steady, and the page still follows a resize", async (t) => {
  const teacher = await arrive(t, { viewport: { width: 1440, height: 900 } });
  await teacher.page.addInitScript(() => delete Element.prototype.requestFullscreen);
  await teacher.open(`${site}?scene=deadlock-ring`);
  for (const key of ["Space", "F5"]) await teacher.press(key);
  await teacher.frames(20);
  // The bars show the zoom. The floor above them is left out, as its camera is still closing in.
  const [pictures, clip] = [new Set(), { x: 0, y: 795, width: 1440, height: 105 }];
  for (let look = 0; look < 5; look++) {
    await teacher.page.mouse.move(700 + look, 5);
    await teacher.frames(1 + look);
    pictures.add((await teacher.page.screenshot({ clip })).toString("base64"));
  }
  assert.equal(pictures.size, 1);
  const before = await teacher.sees("presenting", BLOCKED, (count) => count > 3000);
  await teacher.page.setViewportSize({ width: 900, height: 600 });
  await teacher.sees("presenting-resized", BLOCKED, (count) => count > 1000 && count < 0.7 * before);
});

test("without WebGL2 the page says so", async (t) => {
  const { page } = await arrive(t);
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto(site);
  await page.getByText("Huddle needs WebGL2").waitFor();
});
