import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, answerSoFar, curveDrawn, rows } from "./support/desk.mjs";
import { openPage } from "./support/page.mjs";
import { choose, enter, press } from "./support/tools.mjs";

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
