import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, example, onFirstCurve, openStudy, rows } from "./support/desk.mjs";
import { drawing, pixelsFor } from "./support/drawing.mjs";
import { edit, openPlant, relayRow, shown } from "./support/sets.mjs";
import { press, savedProtection } from "./support/tools.mjs";

test("typed settings mend the audit at once, and enter service only when applied", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  await (await edit(page, "Pumps")).pickup.fill("4.5");
  await shown(page, "What-if", /1 violation/);
  const main = await edit(page, "Main");
  await main.dial.fill("0.33");
  await page.getByRole("button", { name: "Violations (1)" }).click();
  await rows(page, "Violations").getByText("the nearest is 0.325").waitFor();
  await main.dial.fill("fast");
  await page.getByText("Enter a number above zero").waitFor();
  await main.dial.fill("0.35");
  assert.doesNotMatch(await shown(page, "What-if", /All 10 pairs keep/), /optimal/);
  await answer(page, /^\s*Proposal: /);
  assert.equal((await savedProtection(page)).relays[1].setting.tms, 0.3);
  await press(page, "Apply what-if");
  await shown(page, "In service", /All 10 pairs keep/);
  assert.equal((await savedProtection(page)).relays[1].setting.tms, 0.35);
});

test("a dragged curve snaps to settable values, the margins follow before it is let go, and Reset undoes it", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  const { pickup, dial } = await edit(page, "Main");
  const chart = await drawing(page);
  const { x, y } = await onFirstCurve(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 2, y + pixelsFor(chart, "y", 1.5), { steps: 4 });
  await shown(page, "What-if", /violation/);
  await rows(page, "Margins").filter({ hasText: /Mill\s*Main\s*close-in\s*[\d.]+\s*Holds/ }).waitFor();
  const steps = Number(await dial.inputValue()) / 0.025;
  assert.ok(steps > 12.5 && Math.abs(steps - Math.round(steps)) < 1e-9);
  assert.equal(await pickup.inputValue(), "5");
  await page.mouse.move(x + pixelsFor(chart, "x", 1.4), y, { steps: 4 });
  await page.mouse.up();
  await relayRow(page, "Main").filter({ hasText: /^Main\s*iec-si\s*(6\.25|7\.5)\s*0\.3\s*iec-si/ }).waitFor();
  await press(page, "Reset");
  await shown(page, "In service", /2 violations/);
  assert.ok(await page.getByRole("button", { name: "What-if", exact: true }).isDisabled());
});

test("a curve that the checker cannot keep up with has no verdict until it is let go", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  const { dial } = await edit(page, "Main");
  const chart = await drawing(page);
  const { x, y } = await onFirstCurve(page);
  // Every check seems to take a second, and the curve never rests.
  await page.evaluate(() => {
    let now_ms = 0;
    performance.now = () => (now_ms += 1000);
    Object.assign(window, { setTimeout: () => 0 });
  });
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + pixelsFor(chart, "y", 1.5));
  await shown(page, "What-if", /violation/);
  const checked = Number(await dial.inputValue());
  await page.mouse.move(x, y + pixelsFor(chart, "y", 2.5));
  await shown(page, "What-if", /^Not checked until the curve rests\.$/);
  assert.equal(Number(await dial.inputValue()), checked);
  await page.mouse.up();
  await shown(page, "What-if", /violation/);
  assert.ok(Number(await dial.inputValue()) > 1.5 * checked);
});

test("the arrow keys step a setting, on the chart and in its fields", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  const { dial } = await edit(page, "Main");
  await page.locator(".desk canvas").press("ArrowUp");
  await page.locator(".desk canvas").press("ArrowRight");
  await dial.press("ArrowUp");
  await relayRow(page, "Main").filter({ hasText: /6\.25\s*0\.35/ }).waitFor();
  await shown(page, "What-if", /This what-if totals/);
});

test("settings in service can be entered for relays that have none", async (t) => {
  const page = await openPlant(t);
  const study = await example("radial-plant");
  delete study.protection.relays[2].setting;
  await openStudy(page, study);
  await relayRow(page, "Mill").getByText("–").waitFor();
  await press(page, "In service");
  await shown(page, "In service", /Not checked.*4 of 5/);
  const mill = await edit(page, "Mill");
  await mill.curve.selectOption("iec-vi");
  await mill.pickup.fill("5");
  await mill.dial.fill("0.4");
  await press(page, "Apply what-if");
  await shown(page, "In service", /The settings in service total/);
  assert.deepEqual((await savedProtection(page)).relays[2].setting, { curve: "iec-vi", pickup_a: 5, tms: 0.4 });
});
