import assert from "node:assert/strict";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";
import { answer, answerSoFar, rows } from "./support/desk.mjs";
import { clickAt, drawing } from "./support/drawing.mjs";
import { openPage, restLoaded } from "./support/page.mjs";
import { choose, downloaded, enter, liftTimeLimit, press } from "./support/tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {import("node:test").TestContext} t
 * @param {string} name
 */
async function openAdvanced(t, name) {
  const page = await openPage(t, { hash: `example=${name}` });
  await answer(page, /proved optimal/);
  await liftTimeLimit(page);
  await page.getByText("Advanced", { exact: true }).click();
  return page;
}

/** @type {(page: Page, words: RegExp) => Promise<string>} */
const comparison = (page, words) => page.locator(".compare-bar").getByRole("status").filter({ hasText: words }).innerText();

test("the GA takes its seed and generations, and gives what the command gives", async (t) => {
  const page = await openAdvanced(t, "15-bus");
  await enter(page, "Seed", "7");
  await enter(page, "Generations (GA)", "5");
  await choose(page, "Method", "GA with LP");
  const flags = ["--json", "--method", "ga", "--seed", "7", "--generations", "5"];
  const native = JSON.parse(await tripwise("coordinate", "examples/15-bus.json", ...flags));
  assert.ok((await answer(page, /GA with LP\. The search took/)).startsWith(native.total_time_s.toFixed(3)));
  await rows(page, "Convergence").nth(5).waitFor();
  assert.equal(await rows(page, "Convergence").count(), 6);
  const { best_s, mean_s } = native.convergence[5];
  const last = await rows(page, "Convergence").last().getByRole("gridcell").allInnerTexts();
  assert.deepEqual(last, ["5", ...[best_s, mean_s, native.lower_bound_s].map((s) => s.toFixed(4))]);

  await enter(page, "Seed", "1.5");
  await page.getByText("Enter a whole number from 0 to 4294967295.").waitFor();
  await choose(page, "Method", "Fast coordination");
  await answer(page, /Method: Fast coordination\. The search took/);
  await page.getByRole("columnheader", { name: "Line search" }).waitFor();
  await choose(page, "Method", "Exact");
  await answer(page, /12\.215 s, proved optimal/);
  assert.equal(await page.getByRole("grid", { name: "Convergence" }).count(), 0);
});

test("the convergence grows while the search runs, and a point of its chart selects its row", async (t) => {
  const page = await openAdvanced(t, "15-bus");
  await enter(page, "Generations (GA)", "100000");
  await choose(page, "Method", "GA with LP");
  await page.getByText("Advanced", { exact: true }).click();
  const grown = () => Number(document.querySelector(".convergence .table")?.getAttribute("aria-rowcount")) > 20;
  await page.waitForFunction(grown);
  await answerSoFar(page, /Still searching/);
  await press(page, "Cancel");
  await answer(page, /Cancelled/);
  const generations = Number(await page.getByRole("grid", { name: "Convergence" }).getAttribute("aria-rowcount")) - 1;
  const best = (await drawing(page, page.locator(".convergence"))).lineOf(generations);
  const point = best[Math.floor(generations / 2)];
  await clickAt(page, point);
  const row = Number(await page.locator('.convergence [aria-selected="true"]').getAttribute("aria-rowindex")) - 2;
  // A click is on a whole pixel, which several generations may share.
  assert.ok(Math.abs(best[row].x - point.x) <= 2, `row ${row} of ${generations}`);
});

test("pressing Solve again straight after typing does not cancel the run that the typing starts", async (t) => {
  const page = await openAdvanced(t, "8-bus");
  await choose(page, "Method", "GA with LP");
  await answer(page, /GA with LP\. The search took/);
  await page.getByLabel("Generations (GA)").fill("300");
  await press(page, "Solve again");
  await page.locator('.convergence .table[aria-rowcount="302"]').waitFor();
  await answer(page, /The search took/);
});

test("all methods are compared, also with no network, until the study changes", async (t) => {
  const page = await openAdvanced(t, "8-bus");
  await page.getByText("Advanced", { exact: true }).click();
  await restLoaded(page);
  await page.context().setOffline(true);
  // With more workers than runs of the GA, the runs end in any order.
  await page.evaluate(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 }));
  await press(page, "Compare methods");
  await enter(page, "Seeds of the GA", "3");
  await press(page, "Run comparison");
  assert.match(await comparison(page, /Finished/), /Gaps are to the optimum, 8\.427123 s/);
  const { methods } = JSON.parse(await tripwise("compare", "examples/8-bus.json", "--json", "--seeds", "3"));
  assert.equal(await rows(page, "Comparison").count(), 4);
  for (const [index, method] of methods.entries()) {
    const [, best, gap, median, worst, optimal, time] = await rows(page, "Comparison").nth(index).getByRole("gridcell").allInnerTexts();
    assert.deepEqual([best, median, worst], [method.best_s, method.median_s, method.worst_s].map((s) => s.toFixed(4)));
    assert.ok(Math.abs(Number(gap) - 100 * method.gap) <= 0.001);
    assert.equal(optimal, `${method.optimal_runs} of ${method.runs}`);
    assert.match(time, /^\d+$/);
  }
  await press(page, "Rules");
  await enter(page, "CTI (s)", "0.2");
  await press(page, "Compare methods");
  await comparison(page, /Runs every method/);
  assert.equal(await rows(page, "Comparison").count(), 0);
});

test("a comparison shows its progress, and cancelling keeps the finished runs", async (t) => {
  const page = await openAdvanced(t, "15-bus");
  await enter(page, "Generations (GA)", "100000");
  await page.getByText("Advanced", { exact: true }).click();
  await press(page, "Compare methods");
  await press(page, "Run comparison");
  await comparison(page, /Run 4 of 13/);
  await press(page, "Cancel comparison");
  await comparison(page, /Cancelled after 3 of 13 runs/);
  assert.equal(await rows(page, "Comparison").count(), 3);
  await answer(page, /12\.215 s, proved optimal/);
});

test("the exported LP file is the command's", async (t) => {
  const page = await openAdvanced(t, "8-bus");
  const text = await tripwise("lp", "examples/8-bus.json");
  assert.deepEqual(await downloaded(page, "Export LP file"), { name: "8-bus.lp", text });
});

test("a model that is too large for an LP file is refused with the reason", async (t) => {
  const page = await openAdvanced(t, "8-bus");
  await press(page, "Rules");
  await choose(page, "Pickup (secondary A)", "Range");
  await press(page, "Export LP file");
  assert.match(await page.getByRole("alert").innerText(), /LP file was not made[^]*coarser step/);
});
