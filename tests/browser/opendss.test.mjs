import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dialog, drop, exported, savedStudy, zipped } from "./support/exchange.mjs";
import { ROOT, openPage } from "./support/page.mjs";
import { choose, press } from "./support/tools.mjs";

const FEEDERS = join(ROOT, "tests/opendss");
const MILL_ROAD = Object.fromEntries(
  readdirSync(join(FEEDERS, "mill-road")).map((name) => [name, readFileSync(join(FEEDERS, "mill-road", name), "utf8")]),
);

test("an OpenDSS circuit comes from its files, a zip or a folder, and keeps its notes", async (t) => {
  const page = await openPage(t);
  await page.getByRole("button", { name: "Import…" }).waitFor();
  const { "codes.dss": codes, ...others } = MILL_ROAD;
  await drop(page, others);
  await dialog(page).getByText("master.dss, line 12: the file codes.dss is missing").waitFor();
  await drop(page, { "CODES.DSS": codes });
  await dialog(page).getByText("A new study, MillRoad. Buses: 25. Loads: 14. Devices: 9.").waitFor();
  await press(dialog(page), "Import");
  await page.getByText(/^Study notes \(\d+\)$/).click();
  await page.getByText(/default failure rate of 0\.1 a year/).waitFor();
  const fromFiles = await savedStudy(page);
  assert.match((await exported(page, "Report, to read or print")).bytes.toString(), /<li>Assumed: OpenDSS.{1,6}s default failure rate/);

  const inFolder = Object.entries(MILL_ROAD).map(([name, text]) => [`feeders/mill/${name}`, text]);
  await drop(page, { "feeders.zip": zipped({ ...Object.fromEntries(inFolder), "feeders/master.dss": "New Circuit.Other" }) });
  await dialog(page).getByText("These files hold 2 circuits").waitFor();
  await choose(dialog(page), "Master file", "feeders/mill/master.dss");
  await dialog(page).getByText("A new study, MillRoad.").waitFor();
  await press(dialog(page), "Import");
  assert.deepEqual(await savedStudy(page), fromFiles);

  await press(page, "Import…");
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a folder…")]);
  await picker.setFiles(join(FEEDERS, "habits"));
  await dialog(page).getByText("A new study, Habits.").waitFor();
  await press(dialog(page), "Cancel");

  // Only the browser itself can drop a folder.
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(FEEDERS, "habits")], dragOperationsMask: 1 };
  const drag = (/** @type {"dragEnter" | "dragOver" | "drop"} */ type) =>
    browser.send("Input.dispatchDragEvent", { type, x: 600, y: 400, data });
  await drag("dragEnter");
  await drag("dragOver");
  await page.getByText("Drop a study").waitFor();
  await drag("dragOver");
  await drag("dragOver");
  await drag("drop");
  await dialog(page).getByText("A new study, Habits.").waitFor();
});
