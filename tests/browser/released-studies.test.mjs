// What users stored with release 0.1 opens whole.
import assert from "node:assert/strict";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { TALL, everyCell } from "./support/cells.mjs";
import { answer, openStudy } from "./support/desk.mjs";
import { savedStudy } from "./support/exchange.mjs";
import { kept } from "./support/grid.mjs";
import { ROOT, openPage } from "./support/page.mjs";
import { recorded, released } from "./support/released.mjs";
import { downloaded, press } from "./support/tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** @param {string} file */
const stored = (file) => JSON.parse(released(`stored/${file}`));

/** @type {Record<string, string>} Today's words for the tables and headings that have been renamed. */
const RENAMED = JSON.parse(released("renamed.json"));

/**
 * Sees that each cell is under the heading that 0.1 showed it under, and that no other cell is filled.
 * @param {Page} page
 * @param {string} name of the stored study
 * @param {string[]} workspaces
 */
async function hasEveryCell(page, name, workspaces) {
  const [old, now] = [stored(`${name}.cells.json`), await everyCell(page, workspaces)];
  for (const [table, rows] of Object.entries(old)) {
    const worded = (/** @type {object} */ row) => Object.fromEntries(Object.entries(row).map(([heading, text]) => [RENAMED[heading] ?? heading, text]));
    // A new column that is a flag shows its default.
    const shown = now[RENAMED[table] ?? table]?.map((row, index) =>
      Object.fromEntries(Object.entries(row).filter(([heading, text]) => text !== "no" || heading in worded(rows[index] ?? {}))),
    );
    assert.deepEqual(shown, rows.map(worded), table);
  }
}

const LINKS = {
  radial: new RegExp(`${recorded("coordinate stored/share-radial.expected.json").total_time_s.toFixed(3)} s, proved optimal`),
  feeder: new RegExp(`Today: SAIDI ${recorded("reliability stored/share-feeder.expected.json").saidi_h.toFixed(3)} h`),
};

for (const [name, words] of Object.entries(LINKS)) {
  test(`the ${name} link opens its study in its workspace, with the figure that it gave`, async (t) => {
    const page = await openPage(t, { hash: released(`stored/share-${name}.txt`).trim() });
    await answer(page, words);
    assert.deepEqual(await savedStudy(page), stored(`share-${name}.expected.json`));
  });
}

test("each example is still found by its name", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  const names = await page.getByLabel("Examples").locator("option").evaluateAll((all) => all.map((option) => option.getAttribute("value")));
  const files = await readdir(join(ROOT, "tests/released/0.1/examples"));
  assert.deepEqual(files.filter((file) => !names.includes(file.replace(".json", ""))), []);
});

for (const [name, workspaces] of Object.entries({
  "unfinished-study": ["Modernise"],
  "every-table-unfinished": ["Modernise", "Network", "Feeder"],
})) {
  test(`${name}.json has every cell, also once it is saved again`, async (t) => {
    const page = await openPage(t, { viewport: TALL });
    await answer(page, /proved optimal/);
    await openStudy(page, released(`stored/${name}.json`));
    await hasEveryCell(page, name, workspaces);
    const again = await openPage(t, { viewport: TALL });
    await answer(again, /proved optimal/);
    await openStudy(again, (await downloaded(page, "Save")).text);
    await hasEveryCell(again, name, workspaces);
  });
}

test("the browser's store reopens the tab's study, and lists the others under Recent", async (t) => {
  // A blank page of the site's origin, so that the store is there before the site first runs.
  const hosting = { instead: (/** @type {string} */ file) => (file === "blank.html" ? "<!doctype html>" : undefined) };
  const page = await openPage(t, { path: "blank.html", hosting, viewport: TALL });
  await page.evaluate(async ({ databases: [{ name, version, stores }], sessionStorage: items }) => {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      for (const { name, records } of stores) {
        const store = opening.result.createObjectStore(name);
        for (const { key, value } of records) store.add(value, key);
      }
    };
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }));
    opening.result.close();
    Object.assign(sessionStorage, items);
  }, stored("indexeddb.json"));
  await page.goto(new URL(".", page.url()).href);
  await kept(page);
  await hasEveryCell(page, "unfinished-study", ["Modernise"]);

  await press(page, "Recent");
  const recent = page.locator(".recent li");
  await recent.first().waitFor();
  assert.deepEqual(await recent.locator(".name").allInnerTexts(), ["8-bus, continuous dial", "New study", "New study"]);
  assert.match(await recent.first().innerText(), /unfinished/);
  await press(page, "Close");
  for (const [name, place] of /** @type {const} */ ([["radial", 2], ["feeder", 1]])) {
    await press(page, "Recent");
    await recent.nth(place).locator(".name").click();
    await answer(page, LINKS[name]);
    const file = await downloaded(page, "Save");
    assert.deepEqual([file.name, JSON.parse(file.text)], [`${name}.json`, stored(`share-${name}.expected.json`)]);
  }
});
