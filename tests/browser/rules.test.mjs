import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, example, rows } from "./support/desk.mjs";
import { openPage } from "./support/page.mjs";
import { choose, enter, press, savedProtection } from "./support/tools.mjs";

/**
 * @param {import("node:test").TestContext} t
 * @param {{width: number, height: number}} [viewport]
 */
async function openRules(t, viewport) {
  const page = await openPage(t, { hash: "example=8-bus", viewport });
  await answer(page, /8\.427 s, proved optimal/);
  await press(page, "Rules");
  return page;
}

test("the CTI, margins and time limits are edited and solved at once", async (t) => {
  const page = await openRules(t);
  await enter(page, "CTI (s)", "0.2");
  await answer(page, /All 20 pairs keep 0\.20 s/);
  await enter(page, "Load margin (×)", "1.25");
  await enter(page, "Sensitivity margin (×)", "1.1");
  await enter(page, "Fastest primary (s)", "0.05");
  await enter(page, "Slowest backup (s)", "4");
  await enter(page, "Slowest primary (s)", "0.1");
  await answer(page, /Proved infeasible/);
  const limits = { load_margin: 1.25, sensitivity_margin: 1.1, min_primary_s: 0.05, max_backup_s: 4 };
  assert.deepEqual((await savedProtection(page)).limits, { ...limits, max_primary_s: 0.1 });
  await enter(page, "Slowest primary (s)", "");
  await answer(page, /proved optimal/);
  assert.deepEqual((await savedProtection(page)).limits, limits);
});

test("a bad value stays in its field with the reason, and changes nothing", async (t) => {
  const page = await openRules(t);
  for (const [name, text, reason] of [
    ["CTI (s)", "", "Enter a number."],
    ["CTI (s)", "0,3 s", "Enter a number alone, written like 0.25."],
    ["CTI (s)", "-1", "Not applied: must be at least 0, not -1."],
    ["To", "0.05", "Not applied: 0.05 is below the minimum, 0.1."],
    ["Taps, with spaces between", "1 two", "“two” is not a number."],
  ]) {
    const field = await enter(page, name, text);
    await page.getByText(reason, { exact: true }).waitFor();
    assert.deepEqual([await field.inputValue(), await field.getAttribute("aria-invalid")], [text, "true"]);
  }
  await answer(page, /8\.427 s, proved optimal/);
  const [saved, original] = [await savedProtection(page), (await example("8-bus")).protection];
  assert.deepEqual([saved.cti_s, saved.models], [original.cti_s, original.models]);
  const field = page.getByRole("textbox", { name: "CTI (s)", exact: true });
  await field.press("Escape");
  assert.deepEqual([await field.inputValue(), await field.getAttribute("aria-invalid")], ["0.3", "false"]);
});

test("a model's ranges, curves, cap and own CTI are edited", async (t) => {
  const page = await openRules(t);
  await enter(page, "Step", "0.01");
  await answer(page, /8\.694 s, proved optimal/);
  await choose(page, "Pickup (secondary A)", "Range");
  await page.getByRole("group", { name: "Pickup (secondary A)" }).getByLabel("From").waitFor();
  await choose(page, "Pickup (secondary A)", "Taps");
  assert.equal(await page.getByLabel("Taps, with spaces between").inputValue(), "0.5  0.6  0.8  1  1.5  2  2.5");
  await enter(page, "Taps, with spaces between", "1, 2 2.5");
  await enter(page, "From", "0.05");
  await enter(page, "To", "2");
  await enter(page, "Flat above multiple", "20");
  await enter(page, "CTI as a backup (s)", "0.35");
  await choose(page, "Allowed curves", "iec-vi");
  await press(page, "Remove the curve iec-si");
  await rows(page, "Settings").first().filter({ hasText: "iec-vi" }).waitFor();
  await answer(page, /keep 0\.35 s/);
  assert.ok(await page.getByRole("button", { name: "Remove the curve iec-vi" }).isDisabled());
  assert.deepEqual((await savedProtection(page)).models[0], {
    id: "electromechanical",
    curves: ["iec-vi"],
    pickup_a: [1, 2, 2.5],
    tms: { min: 0.05, max: 2, step: 0.01 },
    max_multiple: 20,
    cti_s: 0.35,
  });
});

test("a model from the catalogue is given to one relay, or to all, on a phone", async (t) => {
  const page = await openRules(t, { width: 390, height: 800 });
  const added = "SEL-751 IEC 5 A";
  await choose(page, "Add from the catalogue", added);
  await page.getByRole("button", { name: "Remove the curve iec-lti" }).waitFor();
  await choose(page, "Model", "digital");
  await choose(page, "Add from the catalogue", added);
  assert.equal(await page.getByRole("combobox", { name: "Model", exact: true }).inputValue(), added);
  await choose(page, "Relay", "R2");
  await choose(page, "Its model", added);
  await rows(page, "Settings").nth(1).filter({ hasText: added }).waitFor();
  const models = async () => (await savedProtection(page)).relays.map((/** @type {{model: string}} */ relay) => relay.model);
  assert.deepEqual((await models()).slice(0, 3), ["electromechanical", added, "electromechanical"]);
  assert.equal((await savedProtection(page)).models.length, 3);
  await choose(page, "Relay", "All relays");
  await choose(page, "Its model", "digital");
  assert.deepEqual(await models(), Array(14).fill("digital"));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});
