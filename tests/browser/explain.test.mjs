import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, openStudy } from "./support/desk.mjs";
import { openPage } from "./support/page.mjs";
import { enter, press, savedProtection } from "./support/tools.mjs";

/**
 * Opens three relays in a row with definite times of 0.1 s to 1 s, which can be graded by hand.
 * @param {import("node:test").TestContext} t
 * @param {object} limits
 * @param {number} [backup_a] what the last backup sees; it picks up at 100 A
 * @param {object[]} [lastBackups] of the last relay
 */
async function openChain(t, limits, backup_a = 1000, lastBackups = []) {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  const protection = {
    cti_s: 0.3,
    limits,
    models: [{ id: "timer", curves: ["definite-time"], pickup_a: [5], tms: { min: 0.1, max: 1 } }],
    relays: ["A", "<b>B</b>", "C"].map((id) => ({ id, model: "timer", ct: "100/5" })),
    faults: [
      { relay: "A", current_a: 1000, backups: [{ relay: "<b>B</b>", current_a: 1000 }] },
      { relay: "<b>B</b>", current_a: 1000, backups: [{ relay: "C", current_a: backup_a }] },
      { relay: "C", current_a: 1000, backups: lastBackups },
    ],
  };
  await openStudy(page, { format: 1, protection });
  return page;
}

test("an infeasible study names its chain and its limit, and a remedy can be applied", async (t) => {
  const page = await openChain(t, { max_primary_s: 0.6 });
  const why = await page.locator(".reasons").innerText();
  assert.match(why, /chain A → <b>B<\/b> → C/);
  assert.match(why, /C must clear its own faults within 0\.6 s/);
  assert.match(await page.locator(".remedies").innerText(), /Lower the CTI to 0\.25 s/);
  await press(page, "Apply: Allow primaries up to 0.7 s.");
  await answer(page, /1\.200 s, proved optimal/);
  assert.equal(await page.locator(".explanation").count(), 0);
  assert.equal((await savedProtection(page)).limits.max_primary_s, 0.7);
});

test("the CTI that is offered is the largest that can be met, to the millisecond", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus" });
  await press(page, "Rules");
  await enter(page, "CTI (s)", "1.25");
  assert.match(await page.locator(".reasons").innerText(), /R\d+ → R\d+/);
  await page.getByRole("button", { name: /^Apply: Lower the CTI/ }).click();
  await answer(page, /proved optimal/);
  const cti_s = Number(await page.getByRole("textbox", { name: "CTI (s)", exact: true }).inputValue());
  await enter(page, "CTI (s)", (cti_s + 0.001).toFixed(3));
  await answer(page, /Proved infeasible/);
});

test("a ring is named with the limit that ends its rise", async (t) => {
  const page = await openChain(t, {}, 1000, [{ relay: "A", current_a: 1000 }]);
  assert.match(await page.locator(".reasons").innerText(), /In the ring (\S+) → \S+ → \S+ → \1,[^]*dial of \S+ ends at 1\./);
});

test("when no single change helps, the page says what to look at", async (t) => {
  const page = await openChain(t, { max_primary_s: 0.05, max_backup_s: 0.05 });
  assert.match(await page.locator(".remedies").innerText(), /No single change/);
  assert.equal(await page.locator(".remedies button").count(), 0);
});

for (const [current_a, warning] of /** @type {const} */ ([[105, "C barely sees"], [90, "C is blind to"]])) {
  test(`a backup that carries ${current_a} A against a pickup of 100 A is warned of`, async (t) => {
    const page = await openChain(t, {}, current_a);
    assert.match((await page.locator(".notice li", { hasText: warning }).textContent()) ?? "", new RegExp(`${current_a} A.*100 A`));
  });
}
