// The panels and fields around the answer.
import { readFile } from "node:fs/promises";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Locator} Locator */

/**
 * @param {Page | Locator} scope
 * @param {string} name
 */
export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).click();
}

/**
 * Types into a field and presses Enter.
 * @param {Page | Locator} scope
 * @param {string} name
 * @param {string} text
 */
export async function enter(scope, name, text) {
  const field = scope.getByRole("textbox", { name, exact: true });
  await field.fill(text);
  await field.press("Enter");
  return field;
}

/**
 * @param {Page | Locator} scope
 * @param {string} name
 * @param {string} label
 */
export function choose(scope, name, label) {
  return scope.getByRole("combobox", { name, exact: true }).selectOption({ label });
}

/**
 * Lifts the time limit of the workspace's searches, so that their results do not depend on the machine's speed.
 * @param {Page} page
 */
export async function liftTimeLimit(page) {
  const advanced = page.getByText("Advanced", { exact: true });
  await advanced.click();
  await page.getByLabel("Time limit (s)").fill("3600");
  await advanced.click();
}

/**
 * Presses a button, and returns the file that it gives.
 * @param {Page} page
 * @param {string} button
 * @param {Page | Locator} [scope] what holds it
 */
export async function downloaded(page, button, scope = page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(scope, button)]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

/**
 * The relays and rules of the study as it is saved now.
 * @param {Page} page
 */
export async function savedProtection(page) {
  return JSON.parse((await downloaded(page, "Save")).text).protection;
}
