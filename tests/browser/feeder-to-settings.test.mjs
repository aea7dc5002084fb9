// An engineer's way from the files of a feeder to a report of its settings.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";
import { answer, openStudy, rows } from "./support/desk.mjs";
import { dialog, drop, exported, savedStudy } from "./support/exchange.mjs";
import { ROOT, openPage } from "./support/page.mjs";
import { shown } from "./support/sets.mjs";
import { press } from "./support/tools.mjs";

const MILL_ROAD = join(ROOT, "tests/opendss/mill-road");

test("Mill Road is dropped, audited, given one more recloser, graded and reported, with no table retyped", async (t) => {
  const page = await openPage(t);
  await answer(page, /took/);
  await drop(page, Object.fromEntries(readdirSync(MILL_ROAD).map((name) => [name, readFileSync(join(MILL_ROAD, name), "utf8")])));
  await dialog(page).getByText("A new study, MillRoad.").waitFor();
  await press(dialog(page), "Import");
  const imported = await savedStudy(page);

  await press(page, "Coordinate");
  await answer(page, /proved optimal/);
  await press(page, "In service");
  await shown(page, "In service", /4 violations/);
  await page.getByText(/R1 picks up at 280 A, too far above its load/).first().waitFor({ state: "attached" });

  await press(page, "Feeder");
  await answer(page, /Today: SAIDI/);
  await page.getByText(/^Assumed of the network/).click();
  await page.getByText("with feeders that start at Brk, Brk2.").waitFor();
  await press(page, "Optimise");
  const [, saidi_h] = /SAIDI ([\d.]+) h/.exec(await answer(page, /proved optimal.*Changes: 1\./s)) ?? [];
  const [, section] = /Recloser: add at section (\w+)\./.exec(await rows(page, "Changes").first().innerText()) ?? [];

  await press(page, "Adopt the proposal and grade it");
  await page.getByText(`A layout was adopted, which added R-${section}.`).waitFor();
  await answer(page, /\d s, proved optimal/);
  await rows(page, "Settings").first().click();
  const settings = page.getByRole("grid", { name: "Settings" });
  await settings.press("End");
  await rows(page, "Settings").filter({ hasText: /FE.*TLink/s }).waitFor();
  for (let fuse = 0; fuse < 6; fuse += 1) await settings.press("ArrowUp");
  await page.getByRole("group", { name: `Setting of R-${section}` }).waitFor();

  const report = (await exported(page, "Report, to read or print")).bytes.toString();
  for (const part of [`R-${section}`, "KLink", "proved optimal", "Feeder reliability", "A new recloser has the models and the sequence of R1"]) {
    assert.ok(report.includes(part), part);
  }
  await press(page, "Feeder");
  await answer(page, new RegExp(`Today: SAIDI ${saidi_h} h`));
  await press(page, "Undo");
  assert.deepEqual(await savedStudy(page), imported);
});

test("a layout that cannot be graded changes nothing, and the one on offer is adopted", async (t) => {
  const study = JSON.parse(await tripwise("import", join(MILL_ROAD, "master.dss")));
  // The best place for a fuse is a lateral with more load than any link can carry.
  const { lines, buses, loads } = study.network;
  buses.push({ id: "mill", kv: 12.47 });
  lines.push({ ...lines.find((/** @type {{id: string}} */ { id }) => id === "N1"), id: "Mill", from: "n1", to: "mill", length_km: 3 });
  loads.push({ id: "Mill", bus: "mill", kva: 4000, customers: 1 });
  study.placement = { objective: "saidi", installed: "keep", devices: { fuse: 1 } };
  const page = await openPage(t);
  await answer(page, /took/);
  await openStudy(page, study);
  await press(page, "Feeder");
  await answer(page, /Today: SAIDI/);
  await press(page, "Optimise");
  await rows(page, "Changes").getByText("Fuse: add at section Mill.").waitFor();
  await press(page, "Adopt the proposal and grade it");
  await page.getByText("Of these, the layout adds or moves F-Mill.").waitFor();
  await page.getByText("It is proved the best of the layouts without").waitFor();
  assert.equal((await savedStudy(page)).protection.fuses.length, 6);
  await press(page, "Adopt that layout");
  await answer(page, /\d s, proved optimal/);
  const { fuses } = (await savedStudy(page)).protection;
  assert.ok(fuses.length === 7 && fuses[6].id !== "F-Mill");
});
