import assert from "node:assert/strict";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";
import { answer, answerSoFar, example, openStudy, rows } from "./support/desk.mjs";
import { clickAt, drag, redrawn } from "./support/drawing.mjs";
import { exported } from "./support/exchange.mjs";
import { generated, openFeeder, savedDevices, sectionAt } from "./support/feeder.mjs";
import { cells, row } from "./support/front.mjs";
import { openPage } from "./support/page.mjs";
import { choose, enter, press } from "./support/tools.mjs";

test("a device is placed, moved and removed, and the indices follow", async (t) => {
  const page = await openFeeder(t, "feeder-51-case-1");
  const indices = page.locator(".indices");
  const before = await indices.innerText();
  const native = JSON.parse(await tripwise("reliability", "examples/feeder-51-case-1.json", "--json"));
  assert.ok(before.includes(native.saidi_h.toFixed(4)));
  await row(page, "Sections", 7).click();
  await choose(page, "Device", "Recloser");
  await cells(page, "Sections", 7, /Recloser/);
  assert.notEqual(await indices.innerText(), before);
  await enter(page, "Move to section", "4");
  await page.getByText("Section 4 already has a device").waitFor();
  await enter(page, "Move to section", "15");
  await cells(page, "Sections", 15, /Recloser/);
  await choose(page, "Device", "Fuse");
  await page.getByText(/^Warnings/).click();
  await page.getByText("Section 15 has a fuse, but is on the way to a tie.").waitFor();
  await choose(page, "Device", "None");
  await answer(page, /h\.Choose a section/);
  assert.equal(await indices.innerText(), before);
  await press(page, "Undo");
  assert.deepEqual((await savedDevices(page)).at(-1), { section: "15", kind: "fuse" });
});

test("the diagram chooses a section, carries a device, pans and zooms", async (t) => {
  const page = await openFeeder(t, "feeder-51-case-1");
  await clickAt(page, (await sectionAt(page, "21")).line);
  await row(page, "Sections", 21).and(page.locator("[aria-selected=true]")).waitFor();
  await drag(page, (await sectionAt(page, "23")).device, (await sectionAt(page, "21")).line);
  assert.deepEqual((await savedDevices(page))[0], { section: "21", kind: "recloser" });

  const [{ name: to }, { line: bare }] = [await sectionAt(page, "21"), await sectionAt(page, "23")];
  const shift = async () => Math.round((await sectionAt(page, "21")).name.x - to.x);
  await drag(page, bare, { x: bare.x + 40, y: bare.y });
  assert.equal(await shift(), 40);
  await page.getByRole("img", { name: "Sections: 51." }).press("ArrowRight");
  assert.equal(await shift(), -20);
  await press(page, "Fit");
  assert.equal(await shift(), 0);
  await page.mouse.move(to.x - 50, to.y);
  await redrawn(page, () => page.mouse.wheel(0, -300));
  assert.ok(Math.abs((await shift()) - 50) <= 2);
  await press(page, "Fit");
  await press(page, "Zoom out");
  assert.ok((await sectionAt(page, "21")).name.y > to.y);
});

test("a fault shows who trips, who is switched back and who waits", async (t) => {
  const page = await openFeeder(t, "feeder-51-case-1");
  await press(page, "Fault");
  await row(page, "Sections", 7).click();
  await page.getByText("trips the device of section 1, and is isolated at section 5").waitFor();
  await cells(page, "Sections", 2, /Switched back/);
  await cells(page, "Sections", 7, /Waits for the repair/);
  await cells(page, "Sections", 14, /Fed through a tie/);
});

test("an optimisation gives the command's layout, which can be applied", async (t) => {
  const page = await openFeeder(t, "feeder-200");
  await press(page, "Optimise");
  await answer(page, /SAIDI 4\.360 h, proved optimal.*The search took/);
  await page.getByRole("img", { name: /SAIDI 4\.360/ }).waitFor();
  assert.match(await rows(page, "Changes").first().innerText(), /Recloser: add at section/);
  await press(page, "Apply the proposal");
  await answer(page, /Today: SAIDI 4\.360 h/);
  const native = JSON.parse(await tripwise("place", "examples/feeder-200.json", "--json"));
  assert.deepEqual(await savedDevices(page), native.devices);
});

test("the genetic algorithm takes the command's steps, and has a chart", async (t) => {
  const page = await openFeeder(t, "feeder-51-case-1");
  await page.getByText("Advanced").click();
  await choose(page, "Method", "Genetic algorithm");
  await page.getByLabel("Time limit (s)").fill("3600");
  await enter(page, "Seed", "3");
  await press(page, "Optimise");
  await answer(page, /genetic algorithm\. The search took/);
  const native = JSON.parse(await tripwise("place", "examples/feeder-51-case-1.json", "--method=ga", "--seed=3", "--json"));
  await press(page, "Convergence");
  await page.getByRole("img", { name: `Generations: ${native.convergence.length}.` }).waitFor();
});

test("the terms bind a search, and too few devices are explained", async (t) => {
  const page = await openFeeder(t, "feeder-51-upgrade");
  await press(page, "Options");
  await enter(page, "Budget", "3000");
  await choose(page, "Objective", "ASIDI, by load");
  await enter(page, "Fuse: most new", "0");
  await press(page, "Optimise");
  await answer(page, /ASIDI .* proved optimal.*Changes: 1\. It costs 3000\./);
  const [, best] = (await rows(page, "Changes").innerText()).match(/Switch: add at section (\d+)/) ?? [];
  await enter(page, "Forbidden sections", "nowhere");
  await page.getByText('there is no section "nowhere"').waitFor();
  await enter(page, "Forbidden sections", best);
  await answer(page, /Today: /);
  await press(page, "Optimise");
  await answer(page, /proved optimal/);
  assert.doesNotMatch(await rows(page, "Changes").innerText(), new RegExp(`section ${best}\\.`));
  await choose(page, "Installed devices", "Ignore them");
  await press(page, "Optimise");
  await answer(page, /Proved infeasible/);
  await page.getByText("These sections need a nearer recloser or a fuse").waitFor();
});

test("a rule that a kept device breaks is a warning, in the page and the report", async (t) => {
  const page = await openFeeder(t, "rbts-bus-2");
  const study = await example("feeder-51-upgrade");
  study.feeder.devices.push({ section: "15", kind: "fuse" });
  await openStudy(page, study);
  await page.getByText(/^Covers permanent and temporary faults.*sections: 51.*planned outages\.$/).waitFor();
  await press(page, "Optimise");
  await answer(page, /proved optimal.*Broken placement rules: \d.*took/);
  const warning = "Already so today: Section 15 has a fuse, but is on the way to a tie.";
  await page.getByText(warning).waitFor({ state: "attached" });
  await page.getByText("The installed devices stay").waitFor();
  const report = (await exported(page, "Report, to read or print")).bytes.toString();
  assert.ok(report.includes(warning) && report.includes("The installed devices stay"));
  await press(page, "Fault");
  await page.getByText("Covers one permanent fault").waitFor();
});

test("a point of the investment front becomes the proposal", async (t) => {
  const page = await openFeeder(t, "feeder-51-upgrade");
  await press(page, "Investment");
  const native = JSON.parse(await tripwise("place", "examples/feeder-51-upgrade.json", "--front", "--json"));
  await page.getByText(`The Pareto front is complete. Points: ${native.front.length}.`).waitFor();
  await rows(page, "Points of the Pareto front").nth(3).click();
  await answer(page, new RegExp(`proved optimal.*cost ${native.front[3].cost} or less`));
  await press(page, "Apply the proposal");
  assert.deepEqual(await savedDevices(page), native.front[3].devices);
});

test("a long search can be cancelled, and a very long chain is drawn", async (t) => {
  const page = await openFeeder(t, "rbts-bus-2");
  await openStudy(page, generated(2000, (index) => Math.max(0, index - 1 - ((index * 7919) % 13))));
  await page.getByRole("img", { name: "Sections: 2000." }).waitFor();
  await page.getByText("Advanced").click();
  await choose(page, "Method", "Genetic algorithm");
  await page.getByLabel("Time limit (s)").fill("600");
  // The page never hears that the search has ended, so it is still there to cancel on any machine.
  await page.evaluate(() => {
    class Endless extends Worker {
      /** @param {string} url */
      constructor(url) {
        super(url);
        this.addEventListener("message", (event) => event.data.kind === "done" && event.stopImmediatePropagation());
      }
    }
    Object.assign(window, { Worker: Endless });
  });
  await press(page, "Optimise");
  await answerSoFar(page, /the best found.*Still searching/);
  await press(page, "Cancel");
  await answer(page, /the best found.*Cancelled/);
  await openStudy(page, generated(10_000, (index) => index - 1));
  await page.getByRole("img", { name: "Sections: 10000." }).waitFor();
  await page.getByRole("grid", { name: "Sections" }).press("End");
  await choose(page, "Device", "Fuse");
  await cells(page, "Sections", "s9999", /Fuse/);
});

test("a study without a feeder offers one, and one without customers says so", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus&workspace=feeder" });
  await page.getByRole("heading", { name: "8-bus" }).waitFor();
  await press(page, "Open an example feeder");
  await answer(page, /Today: SAIDI/);
  await press(page, "Coordinate");
  const study = await example("rbts-bus-2");
  for (const section of study.feeder.sections) section.customers = 0;
  await openStudy(page, study);
  await page.getByText("no section has customers").waitFor();
});

test("on a phone, choosing a section zooms in on it", async (t) => {
  const page = await openFeeder(t, "feeder-51-upgrade");
  await page.setViewportSize({ width: 390, height: 768 });
  await page.waitForFunction(() => (document.querySelector("canvas")?.width ?? Infinity) < 390);
  const apart = async () => (await sectionAt(page, "3")).name.x - (await sectionAt(page, "2")).name.x;
  const fitted = await apart();
  await page.locator("#sections-2").click();
  assert.ok((await apart()) > 1.5 * fitted);
});

test("the report gives the seed that the layout was found with", async (t) => {
  const page = await openFeeder(t, "feeder-51-upgrade");
  await page.getByText("Advanced").click();
  await choose(page, "Method", "Genetic algorithm");
  await enter(page, "Seed", "5");
  await press(page, "Optimise");
  await answer(page, /took/);
  await enter(page, "Seed", "6");
  const report = (await exported(page, "Report, to read or print")).bytes.toString();
  assert.match(report, /Method: genetic algorithm\. Seed: 5\./);
  assert.doesNotMatch(report, /Seed: 6/);
});
