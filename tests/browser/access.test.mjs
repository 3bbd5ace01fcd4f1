// Huddle through the roles and names that a screen reader gets, and in another language.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import axe from "axe-core";
import { Visitor, launch, root, serve, siteFile } from "./visitor.mjs";

const BLIND = [0x56, 0xb4, 0xe9];

const browser = await launch();
const { site, close } = await serve();
after(() => (close(), browser.close()));

/** A visitor who uses no position on the screen. */
class Listener extends Visitor {
  static async at(t, address, options) {
    const listener = new Listener((await Visitor.arrive(t, browser, site, options)).page);
    await listener.open(site + address);
    return listener;
  }

  find(role, name) {
    return this.page.getByRole(role, { name, exact: true }).last();
  }

  /** A screen reader moves the focus, and then sends a click without a pointer. */
  async activate(...names) {
    for (const name of names) {
      await this.find("button", name).focus();
      await this.find("button", name).dispatchEvent("click");
      await this.frames(8);
    }
  }

  async goToFloor() {
    await this.page.getByRole("application").focus();
    await this.frames();
  }

  async fill(name, text) {
    await this.find("textbox", name).focus();
    await this.frames();
    await this.find("textbox", name).fill(text);
    await this.press("Enter");
  }

  /** What the screen reader says without being asked. */
  isTold(words) {
    return this.until((words) => document.querySelector("[role=log]").textContent.includes(words), words);
  }

  focused() {
    return this.page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);
  }

  async passesAxe() {
    await this.page.evaluate(axe.source);
    const { violations, passes } = await this.page.evaluate(() => window.axe.run());
    assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)), []);
    assert.ok(passes.some(({ id }) => id === "button-name"));
  }

  async buildsTwoPairs() {
    for (const x of ["0.3", "0"]) {
      await this.goToFloor();
      await this.press("Enter");
      await this.fill("x", x);
      await this.fill("y", "0");
      await this.activate("Duplicate");
      await this.fill("y", "-0.074");
      await this.fill("x", x);
      await this.fill("Heading", "270");
      await this.isTold(`x ${x} m, y -0.074 m. Heading: 270°. Blocked by: robot`);
      await this.goToFloor();
      await this.press("Escape");
    }
  }
}

test("a deadlock is built, understood and freed through roles alone", async (t) => {
  const listener = await Listener.at(t, "?scene=deadlock-ring");
  await listener.activate("File", "New");
  await listener.buildsTwoPairs();
  await listener.isTold("This is a deadlock. No robot sees another robot");
  await listener.page.getByRole("img", { name: /^Floor\. The floor has 4 robots\..* 4 robots are blocked\./ }).waitFor();
  await listener.passesAxe();

  await listener.activate("Add motion noise");
  assert.equal(await listener.find("textbox", "Motion noise").inputValue(), "5 N");
  await listener.find("combobox", "Speed").dispatchEvent("click");
  await listener.activate("16×", "Play");
  await listener.isTold("Aggregated at");
  await listener.page.getByRole("img", { name: /^Dispersion plot\. The value was/ }).waitFor();
});

test("a whole lesson is done through roles alone", async (t) => {
  const listener = await Listener.at(t, "?lesson=4");
  await listener.find("heading", "Back to back").waitFor();
  await listener.passesAxe();
  await listener.activate("C. Nothing moves");
  await listener.isTold("This is a deadlock.");
  await listener.activate("Answer");
  await listener.isTold("The right answer is C. Nothing moves");
  await listener.isTold("This is called a deadlock.");
  await listener.activate("Next");

  await listener.isTold("Make a deadlock of four robots.");
  await listener.goToFloor();
  for (const key of ["Enter", "Enter", "Escape", "ArrowUp", "ArrowUp", "Enter", "Enter"]) await listener.press(key);
  await listener.isTold("The floor has 4 robots.");
  await listener.isTold("✓ Done");
  await listener.activate("Next");
  await listener.isTold("This swarm never aggregates.");
  await listener.activate("Next");
  await listener.isTold("Which ring aggregates?");
  await listener.activate("C. Both rings");
  await listener.isTold("Slipping: Aggregated at");
  await listener.activate("Answer");
  await listener.isTold("Slipping wheels turn the robots until they are free.");
  await listener.passesAxe();
  await listener.activate("Next lesson");
  await listener.until(() => location.search.includes("lesson=5"));
});

test("axe finds no fault in any tab, in a menu, in a dialog or on a phone", async (t) => {
  const listener = await Listener.at(t, "?scene=deadlock-ring");
  for (const name of ["Sensor and task", "Scenes", "Lessons", "Lab", "Sandbox", "File", "Copy link"]) {
    await listener.activate(name);
    await listener.passesAxe();
  }
  await listener.page.getByRole("dialog").waitFor();
  await (await Listener.at(t, "?lesson=1", { viewport: { width: 390, height: 750 } })).passesAxe();
});

test("the page's focus follows Huddle's keys, and a slider and a field can be worked", async (t) => {
  const listener = await Listener.at(t, "?scene=deadlock-ring");
  await listener.press("Tab");
  assert.equal(await listener.focused(), "File");
  await listener.hold("Enter");
  await listener.find("button", "Copy link").waitFor();
  await listener.press("Escape");

  await listener.find("slider", "Cone β slider").focus();
  await listener.find("slider", "Cone β slider").fill("30");
  await listener.frames();
  assert.equal(await listener.find("textbox", "Cone β").inputValue(), "30°");
  await listener.press("Tab");
  assert.equal(await listener.focused(), "Cone β");
  await listener.type("45");
  await listener.page.screenshot({ path: join(root, "target/screenshots/typing-after-tab.png") });
  await listener.press("Tab");
  await listener.frames();
  assert.deepEqual([await listener.find("textbox", "Cone β").inputValue(), await listener.focused()], ["45°", "Error probability slider"]);
  await listener.press("Escape");
  assert.equal(await listener.page.evaluate(() => document.activeElement.id), "huddle");
});

test("with reduced motion, the first swarm waits for Play", async (t) => {
  const listener = await Listener.at(t, "", { reducedMotion: "reduce" });
  await listener.find("button", "Play").waitFor();
  await (await Listener.at(t, "")).find("button", "Pause").waitFor();
});

test("the first lesson is in Spanish on a phone that prefers Spanish", async (t) => {
  const phone = { locale: "es-MX", viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true };
  const listener = await Listener.at(t, "?lesson=1", phone);
  await listener.hears("Paso 1 de");
  assert.equal(await listener.page.locator("html").getAttribute("lang"), "es");
  await listener.sees("phone-spanish", BLIND, (count) => count > 100);
  const { x, y, width, height } = await listener.find("button", "Siguiente").boundingBox();
  await listener.tap(x + width / 2, y + height / 2);
  await listener.hears("Paso 2 de");
});

test("the address chooses the language of the loading page, and keeps it during a lesson", async (t) => {
  const slow = await serve((name) => (name.includes("huddle_bg") ? new Promise(() => {}) : siteFile(name)));
  const { page } = await Visitor.arrive(t, browser, slow.site);
  t.after(slow.close);
  await page.goto(`${slow.site}?lang=es`);
  await page.getByText("Cada robot sigue dos reglas.").waitFor();
  await page.getByText("Cargando…").waitFor();
  await page.close();

  const listener = await Listener.at(t, "?lesson=1&lang=es");
  await listener.press("PageDown");
  await listener.until(() => location.search === "?lang=es&lesson=1&step=2");
  await listener.activate("Ver", "Idioma", "English");
  await listener.hears("Step 2 of");
  assert.equal(await listener.page.locator("html").getAttribute("lang"), "en");
});
