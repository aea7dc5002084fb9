import assert from "node:assert/strict";
import { test } from "node:test";
import { example, sideBySide } from "../../bench/studies.mjs";
import { answer, answerSoFar, curveDrawn, openStudy, rows } from "./support/desk.mjs";
import { jobsNamed, overhearJobs } from "./support/jobs.mjs";
import { openPage, until } from "./support/page.mjs";
import { choose, enter, liftTimeLimit, press, savedProtection } from "./support/tools.mjs";

/** @typedef {(message: {result?: {groups?: {is_over: boolean}[]}}, options: string) => boolean | undefined} Ignores */

/**
 * Starts a search that does not end by itself, with a time limit.
 * @param {import("node:test").TestContext} t
 * @param {string} limit
 */
async function startLongRun(t, limit) {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  await page.getByText("Advanced").click();
  assert.equal(await page.getByLabel("Time limit (s)").inputValue(), "10");
  await page.getByLabel("Time limit (s)").fill(limit);
  // The exact method proves this study too soon.
  await enter(page, "Generations (GA)", "100000");
  await choose(page, "Method", "GA with LP");
  await press(page, "Convergence");
  await page.getByText("Advanced").click();
  await page.getByLabel("Examples").selectOption("mesh-200-weighted");
  await page.getByRole("heading", { level: 1, name: /200/ }).waitFor();
  return page;
}

test("a long run shows its best and its bound, and cancelling keeps them", async (t) => {
  const page = await startLongRun(t, "600");
  await answerSoFar(page, /[\d.]+ s, the best found.*at least [\d.]+ s.*Still searching/);
  assert.ok(await page.getByRole("progressbar").isVisible());
  await page.getByRole("button", { name: "Cancel" }).click();
  assert.doesNotMatch(await answer(page, /Cancelled/), /proved optimal/);
  await rows(page, "Settings").first().waitFor();
  await curveDrawn(page, 0);
});

test("the time limit ends a run, and a bad limit is refused", async (t) => {
  const page = await startLongRun(t, "1");
  await page.locator(".answer.caution").waitFor();
  await page.getByText("Advanced").click();
  await page.getByLabel("Time limit (s)").fill("soon");
  await page.getByText("Enter a number of seconds").waitFor();
  assert.ok(await page.getByRole("button", { name: "Solve again" }).isDisabled());
});

test("a crashed worker is reported and replaced, and the study is not lost", async (t) => {
  const page = await openPage(t, { hash: "example=15-bus" });
  await answer(page, /12\.215 s/);
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of order");
    };
  });
  await page.getByRole("button", { name: "Solve again" }).click();
  assert.match(await page.getByRole("alert").innerText(), /out of order/);
  assert.equal(await page.locator("h1").innerText(), "15-bus, continuous time dial");
  await page.getByRole("button", { name: "Solve again" }).click();
  await answer(page, /12\.215 s/);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("two workers share a study of two hard parts, give the settings of one worker, and end when cancelled", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus-network", before: overhearJobs });
  const setCores = (/** @type {number} */ value) =>
    page.evaluate((value) => void Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true }), value);
  const helpers = async () => (await jobsNamed(page, "coordinate_share")).filter((options) => JSON.parse(options)[1] > 0).length;
  const twins = JSON.parse(sideBySide(example("mesh-200-weighted"), 2));
  await press(page, "Coordinate");
  await answer(page, /proved optimal/);
  await liftTimeLimit(page);
  const [results, idle] = [/** @type {unknown[]} */ ([]), page.workers().length];
  // No worker of several is heard once it has ended both parts, so the answer has to be joined on any machine.
  await page.evaluate(() => {
    /** @type {Ignores} */
    const ignores = ({ result }, options) => JSON.parse(options || "[]")?.[2] > 1 && result?.groups?.[0]?.is_over && result.groups.every((own) => own.is_over);
    Object.assign(window, { ignores });
  });
  for (const cores of [1, 8]) {
    await setCores(cores);
    await openStudy(page, { ...twins, name: `On ${cores}` });
    await page.getByRole("heading", { name: `On ${cores}` }).waitFor();
    const words = (await answer(page, /proved optimal/)).replace(/The search took.*/, "");
    assert.equal(await helpers(), cores === 1 ? 0 : 1);
    await setCores(1);
    await press(page, "Apply proposal");
    results.push([words, await savedProtection(page)]);
  }
  assert.deepEqual(results[1], results[0]);

  // The page never hears that a search has come far, so it is still there to cancel on any machine.
  await setCores(2);
  await page.evaluate(() => {
    /** @type {Ignores} */
    const ignores = ({ result }) => result?.groups?.some((own) => own.is_over);
    Object.assign(window, { ignores });
  });
  await openStudy(page, twins);
  await until(async () => (await helpers()) === 2);
  await press(page, "Cancel");
  await answer(page, /the best found.*Cancelled/s);
  await until(async () => page.workers().length <= idle);
});
