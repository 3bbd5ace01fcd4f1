// Times runs in headless Chromium. For each line "SECONDS SCENE" that it reads, it prints the seconds taken.

import { createInterface } from "node:readline";
import { launch, loadEngine, serve } from "../../tests/browser/visitor.mjs";

const [{ site, close }, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage();
await loadEngine(page, site);
for await (const line of createInterface({ input: process.stdin })) {
  const [, seconds, scene] = line.match(/(\S+) (.*)/);
  const time = ([scene, seconds]) => {
    const began = performance.now();
    engine.endOfRun(scene, seconds);
    return (performance.now() - began) / 1000;
  };
  console.log(await page.evaluate(time, [scene, Number(seconds)]));
}
await browser.close();
close();
