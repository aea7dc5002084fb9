import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { answer, example, openStudy } from "./support/desk.mjs";
import { kept } from "./support/grid.mjs";
import { openPage } from "./support/page.mjs";

test("an opened study is solved, its name stays text, and it is saved as it came", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus" });
  await answer(page, /proved optimal/);
  const study = { ...(await example("15-bus")), name: "<img src=x> North" };
  await openStudy(page, study);
  await answer(page, /12\.215 s/);
  assert.equal(await page.locator("h1").innerText(), study.name);
  await kept(page);
  assert.equal(await page.evaluate(() => location.hash), "");

  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save").click()]);
  assert.equal(download.suggestedFilename(), "mine.json");
  const saved = JSON.parse(await readFile(await download.path(), "utf8"));
  assert.equal(saved.name, study.name);
  assert.deepEqual(saved.protection.relays, study.protection.relays);
  assert.deepEqual(saved.protection.models, study.protection.models);
});

test("a dropped study is opened", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "dropped.json"));
    return data;
  }, JSON.stringify(await example("15-bus")));
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.getByText("Drop a study").waitFor();
  await page.dispatchEvent(".drop-target", "drop", { dataTransfer });
  await answer(page, /12\.215 s/);
  assert.ok(await page.getByText("Drop a study").isHidden());
});

test("a bad file lists every problem and leaves the open study as it was", async (t) => {
  const page = await openPage(t);
  const before = await answer(page, /proved optimal/);
  const study = await example("15-bus");
  study.protection.relays[2].model = "no-such-model";
  study.protection.faults[4].current_a = "much";
  await openStudy(page, study);
  const problems = await page.getByRole("alert").innerText();
  assert.match(problems, /no-such-model/);
  assert.match(problems, /current_a/);
  assert.equal(await answer(page, /proved optimal/), before);

  await page.getByRole("button", { name: "Dismiss" }).click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  await openStudy(page, "not a study");
  assert.match(await page.getByRole("alert").innerText(), /“mine\.json” was not opened/);
});

test("an unfinished study in UTF-16 opens, with its problems listed", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  const study = { ...(await example("15-bus")), name: "Subestação" };
  study.protection.relays[2].model = "no-such-model";
  await openStudy(page, Buffer.from(`\ufeff${JSON.stringify(study)}`, "utf16le"));
  assert.match(await page.getByRole("alert").filter({ hasText: "“mine.json” is open" }).innerText(), /no-such-model/);
  assert.equal(await page.locator("h1").innerText(), study.name);
});

test("a study or a table that is too large is refused", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  for (const [name, limit] of [["huge.json", "192 MiB"], ["huge.csv", "128 MiB"]]) {
    const dataTransfer = await page.evaluateHandle((name) => {
      const data = new DataTransfer();
      data.items.add(new File(Array(200).fill(new Blob([new Uint8Array(1 << 20)])), name));
      return data;
    }, name);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    assert.match(await page.getByRole("alert").filter({ hasText: name }).innerText(), RegExp(`larger than ${limit}`));
  }
});
