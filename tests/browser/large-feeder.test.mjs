import assert from "node:assert/strict";
import { test } from "node:test";
import { networkStudy } from "../../bench/studies.mjs";
import { answer, openStudy } from "./support/desk.mjs";
import { distributionStudy } from "./support/distribution.mjs";
import { drawing, redrawn } from "./support/drawing.mjs";
import { jobsNamed, overhearJobs } from "./support/jobs.mjs";
import { openPage } from "./support/page.mjs";
import { enter, liftTimeLimit, press } from "./support/tools.mjs";

test("a large feeder is surveyed once, by a worker, and a fuse is found on its map", async (t) => {
  const page = await openPage(t, { before: overhearJobs });
  await answer(page, /proved optimal/);
  await liftTimeLimit(page);
  await openStudy(page, await distributionStudy({ buses: 1100, devices: 12, feeders: 1 }));
  await page.getByRole("heading", { name: "generated" }).waitFor();
  await press(page, "Proposed");
  await press(page, "Apply proposal");
  await page.getByRole("button", { name: "In service", pressed: true }).waitFor();
  assert.deepEqual(await jobsNamed(page, "survey"), ["null"]);

  await press(page, "Network");
  await answer(page, /12 faults in the normal state/);
  const names = async () => (await drawing(page)).texts.map(({ text }) => text);
  const whole = await names();
  assert.ok(["Relay", "Recloser", "Fuse", "recloser3"].every((name) => whole.includes(name)) && !whole.includes("fuse9"), `${whole}`);
  await enter(page, "Find", "nowhere");
  await page.getByText('Nothing has "nowhere" in its name.').waitFor();
  await redrawn(page, async () => void (await enter(page, "Find", "SE9")));
  assert.equal(await page.getByRole("textbox", { name: "Find" }).inputValue(), "fuse9");
  assert.ok((await names()).some((name) => name.startsWith("fuse9")));
});

test("a worker computes a large network's faults in the papers' model too", async (t) => {
  const page = await openPage(t, { before: overhearJobs });
  await answer(page, /proved optimal/);
  await liftTimeLimit(page);
  const study = JSON.parse(networkStudy(80, { outages: "lines" }));
  study.protection.limits = {};
  await openStudy(page, { ...study, name: "Outages" });
  await page.getByRole("heading", { name: "Outages" }).waitFor();
  await answer(page, /proved optimal.*All \d{4} pairs keep/s);
  assert.deepEqual(await jobsNamed(page, "survey"), ["null"]);
});
