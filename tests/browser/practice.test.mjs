import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, example, openStudy, rows } from "./support/desk.mjs";
import { drawing, pixelsFor } from "./support/drawing.mjs";
import { openPage } from "./support/page.mjs";
import { openPlant, relayRow, shown } from "./support/sets.mjs";
import { choose, enter, liftTimeLimit, press, savedProtection } from "./support/tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** The substation's supply and its feeder B alone, whose search ends at once. */
async function smallSubstation() {
  const study = await example("substation");
  const { network, protection } = study;
  const buses = ["Supply", "HV", "MV", "B1"];
  /** @param {Record<string, string>} row */
  const isKept = ({ id, bus, from, to }) => id !== "T2" && [bus, from, to].every((at) => !at || buses.includes(at));
  study.network = {
    buses: network.buses.filter((/** @type {{ id: string }} */ { id }) => buses.includes(id)),
    ...Object.fromEntries(["grids", "lines", "transformers"].map((table) => [table, network[table].filter(isKept)])),
  };
  const placed = [...study.network.lines, ...study.network.transformers].flatMap((branch) => [branch.from_relay, branch.to_relay]);
  protection.relays = protection.relays.filter((/** @type {{ id: string }} */ { id }) => placed.includes(id));
  protection.models.forEach((/** @type {any} */ model) => (model.curves = ["iec-si"]));
  return study;
}

/**
 * @param {import("node:test").TestContext} t
 * @param {(study: any) => unknown} [change]
 * @param {{ width: number, height: number }} [viewport]
 */
async function openSolved(t, change = () => {}, viewport = undefined) {
  const page = await openPage(t, { viewport });
  await answer(page, /8\.427 s/);
  await liftTimeLimit(page);
  const study = await smallSubstation();
  change(study);
  await openStudy(page, study);
  await page.getByRole("heading", { name: study.name }).waitFor();
  await relayRow(page, "T1 HV").first().waitFor();
  await answer(page, /proved optimal/);
  return page;
}

const elementRow = (/** @type {Page} */ page, /** @type {string} */ relay, /** @type {string | RegExp} */ kind) => relayRow(page, relay).filter({ hasText: kind });
const reason = (/** @type {Page} */ page) => page.getByRole("note", { name: "Reason for the setting" });
const inService = async (/** @type {Page} */ page, /** @type {string} */ id) =>
  (await savedProtection(page)).relays.find((/** @type {any} */ relay) => relay.id === id);

test("each element has its reason, and is changed, applied, locked and undone apart from the other", async (t) => {
  const page = await openSolved(t);
  await elementRow(page, "T1 HV", "earth").click();
  await reason(page).getByText(/^T1 HV \(earth element\)$/).waitFor();
  assert.match(await reason(page).innerText(), /Pickup .* Time dial .* High-set/);
  assert.ok((await drawing(page)).label("Earth current (A at 33 kV)"));
  await press(page, "Apply proposal");
  await shown(page, "In service", /pairs keep/);
  const before = await inService(page, "T1 HV");
  assert.ok(before.setting.high_set_a > 0 && before.earth.setting.high_set_a > 0);

  const fields = page.getByRole("group", { name: "Setting of T1 HV (earth element)" });
  await fields.getByLabel("Time dial").fill("0.5");
  await fields.getByLabel("High-set").fill("");
  await press(page, "Apply what-if");
  await fields.getByLabel("Locked").check();
  const { curve, pickup_a } = before.earth.setting;
  const earth = { ...before.earth, setting: { curve, pickup_a, tms: 0.5 }, locked: true };
  assert.deepEqual(await inService(page, "T1 HV"), { ...before, earth });
  await press(page, "Undo");
  await press(page, "Undo");
  assert.deepEqual(await inService(page, "T1 HV"), before);
});

test("a high-set that is dragged down overreaches before it is let go, and the curve stays", async (t) => {
  const page = await openSolved(t);
  await elementRow(page, "T1 HV", "phase").click();
  const fields = page.getByRole("group", { name: "Setting of T1 HV", exact: true });
  const values = () => Promise.all(["Pickup", "Time dial", "High-set"].map((name) => fields.getByLabel(name).inputValue()));
  const [[pickup, dial, highSet], chart] = [await values(), await drawing(page)];
  // The first curve is the only solid line of so many points, and it drops furthest at its high-set.
  const curve = chart.lines.find((line) => line.length > 20);
  assert.ok(curve);
  const drops = curve.slice(1).map((to, at) => ({ x: to.x, y: (to.y + curve[at].y) / 2, px: to.y - curve[at].y }));
  const { x, y } = drops.slice(-10).reduce((most, drop) => (drop.px > most.px ? drop : most));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + pixelsFor(chart, "x", 0.5), y - 20, { steps: 4 });
  await reason(page).getByText(/The high-set of T1 HV/).waitFor();
  await page.mouse.up();
  const after = await values();
  assert.deepEqual(after.slice(0, 2), [pickup, dial]);
  assert.ok(Number(after[2]) < 0.7 * Number(highSet));
});

test("a study in the papers' model counts the pairs that would fail, and one click turns the rules on", async (t) => {
  const page = await openPlant(t);
  await page.locator(".answer").getByText(/Under the rules of practice [1-9] of \d+ pairs would fail/).waitFor();
  await press(page, "In service");
  await page.locator(".set-bar").getByText(/Covers \d+ listed faults/).waitFor();
  await page.locator(".set-bar").getByText(/of \d+ pairs would fail/).waitFor();
  await press(page.locator(".answer"), "Turn the rules on");
  await page.locator(".answer").getByText(/^Under the rules of practice\./).waitFor();
  assert.deepEqual((await savedProtection(page)).practice, {});

  await press(page, "Compare methods");
  await page.getByText("so there is nothing to compare").waitFor();
  await press(page, "Rules");
  await enter(page, "Reach (×)", "1.2");
  const rules = page.getByRole("checkbox", { name: "Rules of practice" });
  await rules.uncheck();
  assert.equal((await savedProtection(page)).practice, undefined);
  await rules.check();
  assert.deepEqual((await savedProtection(page)).practice, { reach: 1.2 });
});

test("each figure of the rules is explained, with the default that its field shows", async (t) => {
  const page = await openSolved(t);
  await press(page, "Rules");
  const fields = page.locator(".practice").getByRole("textbox");
  await fields.nth(7).waitFor();
  for (const field of await fields.all()) {
    const { placeholder, help } = await field.evaluate((input) => ({
      placeholder: input.getAttribute("placeholder") ?? "",
      help: (input.getAttribute("aria-describedby") ?? "").split(" ").map((id) => document.getElementById(id)?.textContent ?? "").join(""),
    }));
    assert.ok(help.includes(Number(placeholder) ? placeholder : "does not cool"), `${placeholder}: ${help}`);
  }
});

test("a front's point opens in Coordinate with its earth elements and high-sets", async (t) => {
  const page = await openSolved(t, (study) => (study.modernisation = { replacement: "numerical" }));
  await page.evaluate(() => (location.hash = "workspace=modernise"));
  await rows(page, "Settings of the chosen point").filter({ hasText: /T1 HV.*earth/ }).waitFor();
  await press(page, "Open in Coordinate");
  await shown(page, "What-if", /pairs keep/);
});

test("the examples under the rules are proved, with the tables in sight", async (t) => {
  const page = await openPage(t);
  for (const name of ["substation", "ring", "8-bus-practice"]) {
    await choose(page, "Examples", (await example(name)).name);
    await page.getByRole("heading", { name: (await example(name)).name }).waitFor();
    await answer(page, /proved optimal.*All \d+ pairs keep/s);
    await reason(page).getByText(/Time dial/).waitFor();
    const [box, viewport] = [await reason(page).boundingBox(), page.viewportSize()];
    assert.ok(box && viewport && box.y + box.height <= viewport.height, name);
  }
});
