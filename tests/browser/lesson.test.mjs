// The sample lesson, as a learner goes through it.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { openPage } from "./support/page.mjs";
import { SITE } from "./support/server.mjs";

/**
 * @param {import("playwright-core").Page} page
 * @param {string} id
 * @param {RegExp} words
 */
const verdict = (page, id, words) => page.locator(`#${id} > .verdict`).filter({ hasText: words }).innerText();

test("each exercise marks a wrong choice and the best one", async (t) => {
  const page = await openPage(t, { path: "lesson/" });
  await verdict(page, "grade", /Not graded yet: the margin of B over C/);
  for (const [relay, dial] of Object.entries({ C: "0.05", B: "0.14", A: "0.5" })) await page.getByLabel(`Time dial of ${relay}`).fill(dial);
  await verdict(page, "grade", /which time dial can come down/);
  // By hand: C takes 0.113 s, so B needs 0.413 / 2.971 = 0.139; B then takes 0.333 s, and A needs 0.633 / 3.158 = 0.2003.
  await page.getByLabel("Time dial of A").fill("0.21");
  await verdict(page, "grade", /That is the proved optimum/);

  await verdict(page, "replace", /Choose exactly two/);
  const marks = [];
  for (const pair of ["AB", "AC", "AD", "BC", "BD", "CD"]) {
    for (const relay of "ABCD") await page.locator(`#replace > fieldset [value=${relay}]`).uncheck();
    await verdict(page, "replace", /Choose exactly two/);
    for (const relay of pair) await page.locator(`#replace > fieldset [value=${relay}]`).check();
    marks.push(await verdict(page, "replace", /No other two|The best two/));
  }
  assert.equal(marks.filter((mark) => mark.includes("No other two")).length, 1, marks.join("\n"));

  await page.getByLabel("Put the recloser").selectOption("7");
  await page.locator("#place").getByRole("button", { name: "Optimise" }).click();
  await verdict(page, "place", /The best place gives/);
  // By hand: 13 km of faults are kept from 1,510 of the 1,595 customers.
  await page.getByLabel("Put the recloser").selectOption("4");
  await verdict(page, "place", /SAIDI is 6\.208 .* No other place does better/);
});

test("the lesson also works from a disk", async (t) => {
  const page = await openPage(t, { path: pathToFileURL(join(SITE, "lesson/index.html")).href, context: { offline: true } });
  assert.match(await verdict(page, "replace", /total time/), /\d\.\d{3} s/);
});
