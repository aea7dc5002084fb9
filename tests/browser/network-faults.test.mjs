import assert from "node:assert/strict";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";
import { answer } from "./support/desk.mjs";
import { centre, clickAt, drawing, nearest } from "./support/drawing.mjs";
import { cells, row } from "./support/front.mjs";
import { openPage } from "./support/page.mjs";
import { choose, downloaded, enter, press } from "./support/tools.mjs";

const FAULT = "\\(the fault\\)";
const ORDER = "Order of tripping";

test("an earth fault through a resistance has the command's currents, in the table and on the diagram", async (t) => {
  const page = await openPage(t, { hash: "example=earthed-substation" });
  await answer(page, /faults in 4 scenarios/);
  await choose(page, "Fault at", "Bus Town");
  await choose(page, "Type", "Earth");
  await enter(page, "Resistance (Ω)", "-1");
  await page.getByText("Enter a resistance from 0").waitFor();
  await enter(page, "Resistance (Ω)", "10");
  const flags = ["--bus", "Town", "--type", "earth", "--ohm", "10", "--json"];
  const native = JSON.parse(await tripwise("faults", "examples/earthed-substation.json", ...flags));
  const figures = (/** @type {Record<string, number>} */ currents) =>
    ["ia_a", "ib_a", "ic_a", "residual_a"].map((field) => currents[field].toFixed(1));
  await page.getByText(`The earth fault draws ${native.fault_currents.ia_a.toFixed(1)} A.`).waitFor();
  await press(page, "Currents");
  assert.deepEqual((await cells(page, "Currents", FAULT)).slice(2), figures(native.fault_currents));
  const delta = native.end_currents.find((/** @type {{element: string, end: string}} */ { element, end }) => element === "T2" && end === "from");
  assert.deepEqual(await cells(page, "Currents", "T2", /HV/), ["T2", "HV", ...figures(delta)]);
  const current = native.fault_currents.ia_a.toFixed(0);
  (await drawing(page)).label(`At the fault: Ia ${current} A · 3I₀ ${current} A`);

  await press(page, "Fault levels");
  await page.getByText(/Least earth: \d+ A \(earth, /).waitFor();
  assert.equal(await row(page, "Fault levels", "Town").getAttribute("aria-selected"), "true");
});

test("a click puts the fault on a line or opens an end, and the first to trip can be opened", async (t) => {
  const page = await openPage(t, { hash: "example=earthed-substation" });
  await answer(page, /faults in 4 scenarios/);
  await clickAt(page, (await drawing(page)).label("L1"));
  assert.equal(await page.getByRole("textbox", { name: "From bus A (%)" }).inputValue(), "50");
  await cells(page, ORDER, "F1", /#1, first/);
  await choose(page, "Open an end", "The first to trip");
  const native = JSON.parse(await tripwise("faults", "examples/earthed-substation.json", "--line", "L1", "--open", "L1:from", "--json"));
  await page.getByText(`The fault draws ${native.fault.current_a.toFixed(1)} A.`).waitFor();
  await cells(page, ORDER, "F1", /sees nothing/);
  await press(page, "Close L1 at bus A");
  await cells(page, ORDER, "F1", /#1, first/);

  await page.getByLabel("A click opens an end").check();
  const { label, areas } = await drawing(page);
  await clickAt(page, centre(nearest(areas, label("In2"))));
  await page.getByRole("button", { name: "Close T2 at bus B" }).waitFor();
  assert.equal(await page.getByRole("textbox", { name: "From bus A (%)" }).inputValue(), "50");
});

test("missing data is named, and typical values are marked and undone in one step", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus-network" });
  await answer(page, /14 faults/);
  await choose(page, "Fault at", "Bus 2");
  await choose(page, "Type", "Two-phase");
  await page.getByText("The two-phase fault draws").waitFor();
  await choose(page, "Type", "Earth");
  await page.getByText("an earth fault here depends on zero-sequence data that is missing").waitFor();
  await press(page, "Assume typical values");
  await page.getByText(/The earth fault draws .* That rests on assumed data/).waitFor();
  (await drawing(page)).label("L1*");
  await press(page, "Fault levels");
  await cells(page, "Fault levels", 2, /\d\*/);
  await press(page, "Undo");
  await page.getByText("Earth faults need the zero-sequence data of more elements (9)").waitFor();
  assert.doesNotMatch((await downloaded(page, "Save")).text, /assumed|x0/);
});
