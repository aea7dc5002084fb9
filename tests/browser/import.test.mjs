import assert from "node:assert/strict";
import { test } from "node:test";
import { answer } from "./support/desk.mjs";
import { dialog, exported, fileFrom, pick, savedStudy, unzipped, workbook } from "./support/exchange.mjs";
import { openPage } from "./support/page.mjs";
import { choose, press } from "./support/tools.mjs";

/** @param {import("playwright-core").Page} page */
const written = (page) => page.getByRole("table", { name: "As it is written" });
/** @param {import("playwright-core").Page} page */
const asRead = (page) => page.getByRole("table", { name: "As it is read" });

/** @param {import("node:test").TestContext} t */
async function solvedPage(t) {
  const page = await openPage(t, { hash: "example=8-bus" });
  await answer(page, /proved optimal/);
  const before = await savedStudy(page);
  const [first, second] = before.protection.relays.map((/** @type {{id: string}} */ relay) => relay.id);
  return { page, before, first, second };
}

test("a study comes back unchanged from its workbook, and the file reader is fetched only when needed", async (t) => {
  /** @type {string[]} */
  const fetched = [];
  const page = await openPage(t, {
    hash: "example=15-bus",
    before: (page) => page.on("request", (request) => fetched.push(request.url())),
  });
  await answer(page, /12\.215 s/);
  assert.ok(!fetched.some((url) => url.includes("files.wasm")));
  const before = await savedStudy(page);
  const { name, bytes } = await exported(page, "Study as xlsx");
  assert.equal(name, "15-bus.xlsx");

  await choose(page, "Examples", "51-section feeder, case 1");
  await page.getByRole("heading", { level: 1 }).filter({ hasText: /feeder/i }).waitFor();
  await pick(page, { [name]: bytes });
  await press(dialog(page), "Import");
  await answer(page, /12\.215 s/);
  assert.deepEqual(await savedStudy(page), before);
});

test("pasted cells with unknown headings are mapped by hand", async (t) => {
  const { page, before, first, second } = await solvedPage(t);
  await press(page, "Import…");
  await page.getByLabel("Pasted text").fill(`North yard\nOwn\tNext\tHere (kA)\tThere (kA)\n${first}\t${second}\t3.2\t1.5\n`);
  await dialog(page).getByRole("alert").waitFor();
  await press(page, "Point at the range");
  for (const name of ["Own", "1.5"]) await written(page).locator("tbody").getByRole("cell", { name, exact: true }).click();
  await choose(page, "Table", "Faults");
  const labels = { Own: "Primary", Next: "Backup", "Here (kA)": "Primary current (A)", "There (kA)": "Backup current (A)" };
  for (const [heading, label] of Object.entries(labels)) await choose(page, heading, label);
  await asRead(page).getByText("1500").waitFor();
  assert.equal(await page.getByRole("textbox", { name: "Cell range" }).inputValue(), "A2:D");
  await press(dialog(page), "Import");
  const { protection } = await savedStudy(page);
  assert.deepEqual(protection.faults, [{ relay: first, current_a: 3200, backups: [{ relay: second, current_a: 1500 }] }]);
  assert.deepEqual(protection.relays, before.protection.relays);
});

test("a workbook's unknown heading is corrected in the preview, and remembered for the next such file", async (t) => {
  const { page, first, second } = await solvedPage(t);
  const faults = (/** @type {number} */ ka) => workbook([["Primary", "Backup", "Primary current", "Far end"], [first, second, 3200, ka]]);
  const backups = async () => (await savedStudy(page)).protection.faults[0].backups;
  await pick(page, { "north.xlsx": faults(1.5) });
  await written(page).locator("td.unused", { hasText: "Far end" }).waitFor();
  await choose(page, "Far end", "Backup current (A)");
  await choose(page, "Unit of Far end", "kA");
  await asRead(page).getByText("1500").waitFor();
  await press(dialog(page), "Import");
  assert.deepEqual(await backups(), [{ relay: second, current_a: 1500 }]);

  await page.reload();
  await answer(page, /took/);
  await pick(page, { "south.xlsx": faults(2.5) });
  await page.getByText("as you chose for an earlier one").waitFor();
  await press(dialog(page), "Import");
  assert.deepEqual(await backups(), [{ relay: second, current_a: 2500 }]);

  await pick(page, { "east.xlsx": faults(0.5) });
  await press(page, "Forget those choices");
  await written(page).locator("td.unused", { hasText: "Far end" }).waitFor();
});

test("a model that a table names is taken from the catalogue", async (t) => {
  const { page, before } = await solvedPage(t);
  const rows = before.protection.relays.map((/** @type {{id: string}} */ { id }) => `${id},SEL-751 IEC 5 A,400/5`);
  await pick(page, { "relays.csv": ["id,model,ct", ...rows].join("\n") });
  await dialog(page).getByText("is taken from the catalogue").waitFor();
  await press(dialog(page), "Import");
  assert.equal((await savedStudy(page)).protection.models.at(-1).id, "SEL-751 IEC 5 A");
});

test("an ambiguous number is asked about", async (t) => {
  const { page, first } = await solvedPage(t);
  await pick(page, { "faults.csv": `primary;primary_current_a\n${first};3,232\n` });
  const question = dialog(page).getByRole("group", { name: /row 2.*3,232/ });
  await question.waitFor();
  assert.ok(await dialog(page).getByRole("button", { name: "Import", exact: true }).isDisabled());
  await press(question, "a decimal point");
  await press(dialog(page), "Import");
  assert.equal((await savedStudy(page)).protection.faults[0].current_a, 3232);
});

test("a failed import names the cell or the file, and changes nothing", async (t) => {
  const { page, before, first } = await solvedPage(t);
  await pick(page, { "faults.csv": `primary,primary_current_a\n${first},3000\n${first},<img src=x>\n` });
  assert.match(await dialog(page).getByRole("alert").innerText(), /faults\.csv, row 3, primary_current_a: "<img src=x>"/);
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(await dialog(page).getByRole("button", { name: "Import", exact: true }).isDisabled());
  await page.keyboard.press("Escape");
  await pick(page, { "cut.xlsx": "PK\x03\x04 and no more" });
  assert.match(await dialog(page).getByRole("alert").innerText(), /cut\.xlsx/);
  await press(dialog(page), "Cancel");
  assert.deepEqual(await savedStudy(page), before);
});

test("dropped tables make a new study, even while another table is still to come", async (t) => {
  const { page, before } = await solvedPage(t);
  const { "faults.csv": faults, ...others } = unzipped((await exported(page, "Study as CSV files")).bytes);
  const { "relays.csv": relays, ...rest } = others;
  const dataTransfer = await page.evaluateHandle((files) => {
    const data = new DataTransfer();
    for (const [name, text] of Object.entries(files)) data.items.add(new File([text], name));
    return data;
  }, { "faults.csv": faults, ...rest });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await dialog(page).getByText(/faults\.csv, row 2, primary/).first().waitFor();
  await press(page, "Import anyway");
  assert.deepEqual((await savedStudy(page)).protection.relays ?? [], []);

  await pick(page, { "relays.csv": Buffer.from(relays, "utf16le") });
  await press(dialog(page), "Import");
  await answer(page, /proved optimal/);
  assert.deepEqual(await savedStudy(page), before);
});

test("templates can be downloaded", async (t) => {
  const { page } = await solvedPage(t);
  await press(page, "Import…");
  assert.match(unzipped((await fileFrom(page, "Templates (CSV)")).bytes)["faults.csv"], /primary_current_a/);
  assert.match(unzipped((await fileFrom(page, "Templates (xlsx)")).bytes)["xl/workbook.xml"], /name="sections"/);
});
