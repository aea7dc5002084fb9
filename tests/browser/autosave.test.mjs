import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { answer, openStudy } from "./support/desk.mjs";
import { kept, openTable, reads, startBlank, type } from "./support/grid.mjs";
import { openPage } from "./support/page.mjs";
import { press } from "./support/tools.mjs";

test("an example is kept only once it is changed, and can be deleted", async (t) => {
  const page = await openPage(t, { hash: "example=feeder-51-case-1" });
  await answer(page, /SAIDI/);
  await press(page, "Recent");
  await page.getByText("None yet").waitFor();
  await press(page, "Close");
  await press(page, "Edit tables");
  await type(page, 0, 2, "7.5");
  await kept(page);
  await page.reload();
  await answer(page, /SAIDI/);
  await press(page, "Edit tables");
  await reads(page, 0, 2, "7.5");
  await press(page, "Recent");
  await press(page, "Delete");
  await press(page, "Delete for good");
  await page.getByText("None yet").waitFor();
});

test("an unfinished study comes back after a reload, and from its file", async (t) => {
  const page = await openPage(t);
  await startBlank(page, "Feeder");
  await type(page, 0, 0, "head", "", "far", "10");
  await answer(page, /2 errors/);
  await kept(page);
  await page.reload();
  await reads(page, 0, 2, "far");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  await page.getByLabel("Examples").selectOption("8-bus");
  await answer(page, /proved optimal/);
  await openStudy(page, await readFile(await download.path(), "utf8"));
  await answer(page, /2 errors/);
  await openTable(page, "Sections");
  await reads(page, 0, 2, "far");
});

test("a study whose summary is damaged is still listed, and opens", async (t) => {
  const page = await openPage(t);
  await startBlank(page, "Coordinate");
  await type(page, 0, 0, "mine");
  await kept(page);
  await page.evaluate(async () => {
    /** @type {(request: IDBRequest) => Promise<any>} */
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("tripwise"));
    const summaries = database.transaction("summaries", "readwrite").objectStore("summaries");
    for (const key of await done(summaries.getAllKeys())) await done(summaries.put('{"name": "Ne', key));
  });
  await page.getByLabel("Examples").selectOption("8-bus");
  await answer(page, /proved optimal/);
  await press(page, "Recent");
  await press(page, "study.json");
  await reads(page, 0, 0, "mine");
});

test("two tabs that change one study both keep their work", async (t) => {
  const first = await openPage(t);
  await startBlank(first, "Coordinate");
  await type(first, 0, 0, "shared");
  await kept(first);
  // A tab that is opened from another inherits its place, as a duplicated one does.
  const [second] = await Promise.all([first.waitForEvent("popup"), first.evaluate(() => void window.open(location.href))]);
  await reads(second, 0, 0, "shared");
  const tabs = /** @type {const} */ ([[first, "first"], [second, "second"]]);
  for (const [tab, id] of tabs) {
    await type(tab, 1, 0, id);
    await kept(tab);
  }
  for (const [tab, id] of tabs) {
    await tab.reload();
    await reads(tab, 1, 0, id);
  }
  await press(second, "Recent");
  await second.locator(".recent .name").nth(1).click();
  await reads(second, 1, 0, "first");
});

for (const [cause, words, script] of /** @type {const} */ ([
  ["refused", /refuses storage/, `for (const name of ["indexedDB", "sessionStorage"])
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });`],
  ["full", /storage is full/, `IDBObjectStore.prototype.add = () => { throw new DOMException("", "QuotaExceededError"); };`],
])) {
  test(`where storage is ${cause}, the page says so and keeps working`, async (t) => {
    const page = await openPage(t, { before: (page) => page.addInitScript(script) });
    await answer(page, /proved optimal/);
    await startBlank(page, "Feeder");
    await type(page, 0, 0, "head", "", "2", "10", "50");
    await page.getByRole("alert").filter({ hasText: words }).waitFor();
    await answer(page, /SAIDI/);
  });
}
