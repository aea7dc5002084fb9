import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";
import { answer, example, openStudy, rows } from "./support/desk.mjs";
import { centre, clickAt, drag, drawing, nearest } from "./support/drawing.mjs";
import { cells, row } from "./support/front.mjs";
import { ROOT, openPage } from "./support/page.mjs";
import { choose, downloaded, enter, press } from "./support/tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

const ORDER = "Order of tripping";
const CASE = `function mpc = two
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 138 1 1.1 0.9; 2 1 9 3 0 0 1 1 0 138 1 1.1 0.9];
mpc.gen = [1 0 0 0 0 1 200 1 150 0];
mpc.branch = [1 2 0 0.1 0 120 0 0 0 0 1 -360 360; 1 2 0 0.1 0 120 0 0 0 0 1 -360 360];`;

/** @param {Page} page */
const saved = async (page) => JSON.parse((await downloaded(page, "Save")).text);

/**
 * The results that the page's workers have given so far.
 * @param {Page} page
 */
const results = (page) => page.evaluate(() => Reflect.get(window, "results"));

/** @param {import("node:test").TestContext} t */
async function openNetwork(t) {
  const overhear = () => {
    /** @type {unknown[]} */
    const results = [];
    class Overheard extends Worker {
      /** @param {string} url */
      constructor(url) {
        super(url);
        this.addEventListener("message", ({ data }) => data.kind === "done" && results.push(data.result));
      }
    }
    Object.assign(window, { results, Worker: Overheard });
  };
  const page = await openPage(t, { hash: "example=8-bus-network", before: (page) => page.addInitScript(overhear) });
  await answer(page, /14 faults in the normal state/);
  return page;
}

/** @type {(page: Page, label: string) => Promise<{x: number, y: number}>} */
const labelAt = async (page, label) => (await drawing(page)).label(label);

test("the table is the command's, and leads to settings that hold under all outages", async (t) => {
  const page = await openNetwork(t);
  const native = JSON.parse(await tripwise("faults", "examples/8-bus-network.json", "--json"));
  assert.deepEqual((await results(page)).find((/** @type {object} */ result) => "islands" in result), native);
  assert.equal((await cells(page, "Buses", 1))[2], native.buses[0].current_a.toFixed(1));
  await press(page, "Fault study");
  await page.getByLabel("Every single line outage").check();
  await answer(page, /faults in 8 scenarios/);
  await choose(page, "Scenario", "L3 out");
  await labelAt(page, "L3 (out)");
  await press(page, "Coordinate the relays");
  await answer(page, /15\.99\d s.*proved optimal/);
});

test("a fault is chosen in the bar, a table or the diagram, and its relays trip in order", async (t) => {
  const page = await openNetwork(t);
  await choose(page, "Fault at", "Line L1");
  await enter(page, "From bus 1 (%)", "120");
  await page.getByText("Enter a number from 0 to 100.").waitFor();
  await enter(page, "From bus 1 (%)", "0");
  const [, , primary] = await cells(page, ORDER, "R8", /609\d\.\d.*#/);
  const [, , backup] = await cells(page, ORDER, "R7");
  assert.ok(Number(backup) - Number(primary) > 0.298);
  await page.getByText("Settings: Proposed.").waitFor();
  assert.equal(await row(page, "Lines", "L1").getAttribute("aria-selected"), "true");

  const { areas, label } = await drawing(page);
  await clickAt(page, centre(nearest(areas, label("R3"))));
  await page.getByRole("textbox", { name: "From bus 3 (%)" }).waitFor();
  await cells(page, ORDER, "R3", /355\d\.\d/);
  await press(page, "Faults");
  await row(page, "Faults", "R1").click();
  await cells(page, ORDER, "R1", /323\d\.\d/);
  assert.equal(await page.getByRole("textbox", { name: "From bus 1 (%)" }).inputValue(), "100");
  for (const [table, first] of [["Transformers", "T1"], ["Generators", "G1"], ["Grids", "grid"]]) {
    await press(page, table);
    assert.equal((await cells(page, table, first))[0], first);
  }
});

test("settings in service are used when there is no proposal", async (t) => {
  const page = await openNetwork(t);
  const study = await example("8-bus-network");
  study.protection.cti_s = 50;
  study.protection.relays[0].setting = { curve: "iec-si", pickup_a: 1, tms: 0.1 };
  study.name = "Too slow";
  await openStudy(page, study);
  await page.getByText("Too slow").waitFor();
  await choose(page, "Fault at", "Line L1");
  await page.getByText("Settings: In service.").waitFor();
  await cells(page, ORDER, "R1", /#1, first/);
  assert.match(await rows(page, ORDER).first().innerText(), /^R1\s.*#1, first/s);
  await cells(page, ORDER, "R8", /no setting/);
});

test("a bus is moved by pointer or keyboard and saved there, and nothing is solved again", async (t) => {
  const page = await openNetwork(t);
  await row(page, "Buses", 3).click();
  await page.getByText("Settings: Proposed.").waitFor();
  const hasEach = (/** @type {string[]} */ fields) =>
    fields.every((field) => Reflect.get(window, "results").some((/** @type {object} */ result) => field in result));
  await page.waitForFunction(hasEach, ["islands", "answer", "rows"]);
  const [solved, { label, lines }] = [(await results(page)).length, await drawing(page)];
  const from = label("3");
  const bar = centre(nearest(lines, from));
  await drag(page, bar, { x: bar.x - 24, y: bar.y - 30 });
  const dragged = (await saved(page)).network.buses;
  assert.ok(dragged[2].y < dragged[4].y);
  await page.locator("canvas").press("Shift+ArrowLeft");
  const study = await saved(page);
  assert.deepEqual(study.network.buses, dragged.map((/** @type {{id: string, x: number}} */ bus) => ({ ...bus, x: bus.x - (bus.id === "3" ? 20 : 0) })));
  assert.equal((await results(page)).length, solved);
  assert.ok(await page.getByText("Settings: Proposed.").isVisible());

  const moved = await labelAt(page, "3");
  await openStudy(page, study);
  await page.getByText("Choose a bus, a line or a relay").waitFor();
  await answer(page, /14 faults/);
  assert.deepEqual(await labelAt(page, "3"), moved);
  await press(page, "Lay out afresh");
  assert.deepEqual(await labelAt(page, "3"), from);
});

test("the fault study's options are saved, and an island is named", async (t) => {
  const page = await openNetwork(t);
  await press(page, "Fault study");
  await enter(page, "Positions from the relay (%)", "150");
  await page.getByText("Not applied").waitFor();
  await enter(page, "Positions from the relay (%)", "20 80");
  await answer(page, /42 faults/);
  await choose(page, "Faults at the ends", "Close-in and far-end");
  await enter(page, "Voltage factor", "1.1");
  await page.getByLabel("IEC 60909 corrections").check();
  await press(page, "Add a scenario");
  await enter(page, "Scenario's name", "Storm");
  await enter(page, "Elements out, with commas", "L1, L9");
  await page.getByText('generator or grid "L9"').waitFor();
  await enter(page, "Elements out, with commas", "L1, L6");
  await page.getByLabel("Minimum generation").check();
  await page.getByText('In the scenario "Storm", no source reaches these buses: 2.').waitFor();
  await choose(page, "Scenario", "Storm");
  await choose(page, "Fault at", "Bus 2");
  await page.getByText("No current flows").waitFor();
  const { network } = await saved(page);
  assert.deepEqual([network.voltage_factor, network.iec_60909], [1.1, true]);
  const scenarios = [{ id: "Storm", out: ["L1", "L6"], min_generation: true }];
  assert.deepEqual(network.fault_study, { locations: ["close-in", "far-end"], positions_percent: [20, 80], outages: "none", scenarios });
  await press(page, "Remove");
  await answer(page, /faults in the normal state/);
  await page.getByText("The fault draws").waitFor();
});

test("a study with no network is told how to get one, and one with its own faults can give them up", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus&workspace=network" });
  await answer(page, /This study has no network/);
  await press(page, "Open the 8-bus network");
  await answer(page, /14 faults/);
  await openStudy(page, { ...(await example("8-bus")), network: (await example("8-bus-network")).network });
  await page.getByText("also lists faults of its own (14)").waitFor();
  await press(page, "Replace them with the network's");
  assert.equal((await saved(page)).protection.faults, undefined);
});

test("another program's network is reviewed with its notes and its proposed relays, and a broken one changes nothing", async (t) => {
  const page = await openPage(t);
  const dialog = page.getByRole("dialog");
  const accept = () => dialog.getByRole("button", { name: "Import", exact: true }).click();
  await openStudy(page, await readFile(join(ROOT, "crates/sheets/tests/sheets/proposal/zero-ampere-warnings.json"), "utf8"));
  await dialog.getByText("The file's own devices: 0. Proposed relays: 2.").waitFor();
  await dialog.getByLabel("Propose relays").selectOption("Both ends of every line");
  await dialog.getByText("The file's own devices: 0. Proposed relays: 4.").waitFor();
  await accept();
  await answer(page, /fault levels run from/);
  assert.deepEqual((await saved(page)).protection.relays.map((/** @type {{ proposed?: boolean }} */ relay) => relay.proposed), [true, true, true, true]);
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "two.m"));
    return data;
  }, CASE);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await dialog.getByText("generators of 20%").waitFor();
  await accept();
  await cells(page, "Buses", 1, /4183\.7/);
  await openStudy(page, CASE.replace("0 0.1 0", "0 x 0"));
  await page.getByText('"x" is not a number').waitFor();
  assert.equal((await downloaded(page, "Save")).name, "two-study.json");
  await press(page, "Coordinate");
  await page.getByRole("row").getByText("Proposed", { exact: true }).first().waitFor();
});
