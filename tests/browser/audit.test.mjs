import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, curveDrawn, example, openStudy, rows } from "./support/desk.mjs";
import { clickAt, drawing } from "./support/drawing.mjs";
import { edit, openPlant, relayRow, shown } from "./support/sets.mjs";
import { press, savedProtection } from "./support/tools.mjs";

test("the audit lists violations worst first, and each selects its relay or pair", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  await shown(page, "In service", /Not coordinated: 2 violations.*3\.629 s/);
  const violations = rows(page, "Violations");
  assert.match(await violations.first().innerText(), /Pumps picks up at 140 A/);
  await violations.filter({ hasText: "Main waits only 0.330 s" }).click();
  await page.getByRole("img", { name: /^Mill backed up by Main/ }).waitFor();
  await violations.first().click();
  await page.getByRole("img", { name: /^Pumps on its grading path/ }).waitFor();
  await press(page, "Margins");
  assert.match(await rows(page, "Margins").filter({ hasText: "Fails" }).innerText(), /Mill\s+Main/);
});

test("the proposal stands beside the settings in service, and can be applied", async (t) => {
  const page = await openPlant(t);
  const [, curve, pickup, dial, inService] = await relayRow(page, "Mill").getByRole("gridcell").allInnerTexts();
  assert.equal(inService, "iec-si, 5 A, 0.25");
  await press(page, "Apply proposal");
  await shown(page, "In service", /All 10 pairs keep/);
  await relayRow(page, "Mill").getByText("same").waitFor();
  assert.deepEqual((await savedProtection(page)).relays[2].setting, { curve, pickup_a: Number(pickup), tms: Number(dial) });
});

test("a lock keeps a setting, and the audit still works when that leaves nothing feasible", async (t) => {
  const page = await openPlant(t);
  const mill = await edit(page, "Mill");
  await mill.lock.check();
  await relayRow(page, "Mill").filter({ hasText: /iec-si\s*5\s*0\.25\s*Locked/ }).waitFor();
  assert.ok(await mill.dial.isDisabled());
  await mill.lock.uncheck();
  await relayRow(page, "Mill").getByText("iec-si, 5 A, 0.25").waitFor();

  const study = await example("radial-plant");
  study.protection.relays[3].locked = true;
  await openStudy(page, study);
  await answer(page, /infeasible/);
  await shown(page, "In service", /2 violations/);
  await (await edit(page, "Pumps")).lock.uncheck();
  await answer(page, /proved optimal/);
});

test("a scenario that is switched off leaves the margins and keeps its verdict", async (t) => {
  const page = await openPlant(t);
  await press(page, "In service");
  await page.getByText("Scenarios (2 of 2 on)").click();
  const normal = page.getByRole("listitem").filter({ has: page.getByLabel("normal", { exact: true }) });
  await normal.getByRole("checkbox").uncheck();
  await shown(page, "In service", /Not coordinated: 1 violation\./);
  assert.match(await normal.innerText(), /1 violation\s+least margin 0\.330 s/);
  assert.deepEqual((await savedProtection(page)).scenarios_off, ["normal"]);
  await normal.getByRole("checkbox").check();
  await shown(page, "In service", /2 violations/);
});

test("a relay is charted with its whole grading path, from the fuse to the grid", async (t) => {
  const page = await openPlant(t);
  await edit(page, "Kiln");
  for (const series of [0, 1]) await curveDrawn(page, series);
  const { texts } = await drawing(page);
  const legend = texts.filter(({ at }) => at.y === Math.min(...texts.map(({ at }) => at.y)));
  assert.deepEqual(legend.slice(0, 5).map(({ text }) => text), ["Kiln", "Fuse", "Mill", "Main", "Grid"]);
  await clickAt(page, legend[4].at);
  await page.getByRole("img", { name: /^Grid on its grading path/ }).waitFor();
});
