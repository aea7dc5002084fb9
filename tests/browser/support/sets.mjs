// The sets of settings in the Coordinate workspace, for the tests to share.
import { answer, rows } from "./desk.mjs";
import { openPage } from "./page.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Opens the radial example, once it is solved.
 * @param {import("node:test").TestContext} t
 */
export async function openPlant(t) {
  const page = await openPage(t, { hash: "example=radial-plant" });
  await answer(page, /proved optimal/);
  return page;
}

/**
 * Waits until a set is shown with a verdict that reads like `words`, and returns all of that.
 * @param {Page} page
 * @param {string} set
 * @param {RegExp} words
 */
export async function shown(page, set, words) {
  await page.getByRole("button", { name: set, exact: true, pressed: true }).waitFor();
  return page.locator(".set-bar > p").filter({ hasText: words }).innerText();
}

/**
 * @param {Page} page
 * @param {string} relay
 */
export function relayRow(page, relay) {
  return rows(page, "Settings").filter({ has: page.getByRole("gridcell", { name: relay, exact: true }) });
}

/**
 * Selects a relay, and returns the fields of its setting.
 * @param {Page} page
 * @param {string} relay
 */
export async function edit(page, relay) {
  await relayRow(page, relay).click();
  const fields = page.getByRole("group", { name: `Setting of ${relay}`, exact: true });
  await fields.waitFor();
  const field = (/** @type {string} */ label) => fields.getByLabel(label);
  return { curve: field("Curve"), pickup: field("Pickup"), dial: field("Time dial"), lock: field("Locked") };
}
