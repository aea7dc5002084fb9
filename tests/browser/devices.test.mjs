import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, rows } from "./support/desk.mjs";
import { drawing, redrawn } from "./support/drawing.mjs";
import { openPage } from "./support/page.mjs";
import { openRecloser } from "./support/reclosers.mjs";
import { relayRow, shown } from "./support/sets.mjs";
import { choose, enter, liftTimeLimit, press, savedProtection } from "./support/tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * How many of the chart's pixels have the tint of the first series' band.
 * @param {Page} page
 */
function shadedPixels(page) {
  return page.locator(".desk canvas").evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    const [ink, paper] = ["series-0", "paper"].map((name) => {
      canvas.style.color = `var(--${name})`;
      return (getComputedStyle(canvas).color.match(/\d+/g) ?? []).map(Number);
    });
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    let count = 0;
    for (let at = 0; at < pixels.length; at += 4) {
      count += Number(ink.every((channel, k) => Math.abs(pixels[at + k] - (channel + 3 * paper[k]) / 4) < 3));
    }
    return count;
  });
}

test("the rural feeder's fuse is a band, and another link is tried, applied and locked", async (t) => {
  const page = await openPage(t);
  await answer(page, /took/);
  await liftTimeLimit(page);
  await choose(page, "Examples", "Rural feeder, 13.8 kV, with fuses");
  await answer(page, /5\.084 s, proved optimal/);
  assert.ok((await shadedPixels(page)) > 200, "the chart opens on a fuse");
  await page.getByRole("grid", { name: "Settings" }).press("End");
  await relayRow(page, "Fuse 9").getByText("25K").waitFor();
  assert.ok((await drawing(page)).label("Fuse 9"));

  const fields = page.getByRole("group", { name: "Setting of Fuse 9" });
  await redrawn(page, async () => void (await fields.getByLabel("Link").selectOption("140K")));
  await shown(page, "What-if", /violation/);
  await page.locator(".desk canvas").press("ArrowDown");
  await relayRow(page, "Fuse 9").getByText("100K").waitFor();
  await press(page, "Apply what-if");
  await fields.getByLabel("Locked").check();
  const { fuses } = await savedProtection(page);
  assert.deepEqual([fuses.at(-1).link, fuses.at(-1).locked], ["100K", true]);
  assert.ok(fuses.every((/** @type {any} */ fuse) => fuse.link));
});

test("a recloser's fast curve moves the range in which the fuse is saved, and fuse blowing ends it", async (t) => {
  const page = await openPage(t);
  await openRecloser(page);
  await press(page, "Fuse saving");
  const row = rows(page, "Fuse saving").first();
  await row.click();
  const saved = row.getByRole("gridcell").nth(3);
  const before = await saved.innerText();
  const chart = await drawing(page);
  assert.ok(chart.label(`F saved, ${before} A`) && chart.label("R, fast"));

  await choose(page, "Fast curve", "slower");
  await shown(page, "What-if", /totals/);
  await saved.filter({ hasNotText: before }).waitFor();
  await press(page, "Reset");
  await choose(page, "Fuse scheme", "fuse blowing");
  await page.getByText("0 fast, 4 slow").waitFor();
  await saved.filter({ hasText: "never" }).waitFor();
  assert.equal((await savedProtection(page)).relays[0].reclosing.fuse_scheme, "blowing");
});

test("a link is found, added and confirmed, and one of the user's own is pasted, on a phone", async (t) => {
  const page = await openPage(t, { viewport: { width: 390, height: 800 } });
  await openRecloser(page);
  await press(page, "Curve library");
  await page.getByRole("searchbox", { name: "Search" }).fill("100k");
  await page.getByText("Origin: S&C's curves").waitFor();
  await press(page, "Add to the study");
  await rows(page, "Curve library").getByText("To confirm").waitFor();
  await page.getByRole("checkbox", { name: "Confirmed" }).check();

  await press(page, "Paste your own");
  await enter(page, "Name", "10T");
  await enter(page, "Rating (A)", "10");
  await page.getByRole("textbox", { name: "Minimum melting" }).fill("300\t20,5\n0,01\t500");
  const clearing = page.getByRole("textbox", { name: "Total clearing" });
  await clearing.fill("25\t1\n900\t2");
  await page.getByRole("alert").getByText("the time rises").waitFor();
  await clearing.fill("25\t300\n900\t0,015");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await press(page, "Add to the study");
  await rows(page, "Curve library").getByText("Own", { exact: true }).waitFor();
  const [, added, own] = (await savedProtection(page)).fuse_links;
  assert.deepEqual([added.id, added.confirmed, added.origin.startsWith("S&C")], ["Positrol 100K", true, true]);
  assert.deepEqual([own.id, own.origin, own.melt[0]], ["10T", undefined, { current_a: 20.5, time_s: 300 }]);
});
