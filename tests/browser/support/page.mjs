import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { chromiumPath } from "./chromium.mjs";
import { isOptimised, serveSite } from "./server.mjs";

export { ROOT } from "./server.mjs";

/**
 * @typedef {object} PageOptions
 * @property {string} [hash] such as `example=15-bus`, with or without the `#`
 * @property {{width: number, height: number}} [viewport]
 * @property {import("playwright-core").BrowserContextOptions} [context] locale, colour scheme, pixel ratio
 * @property {string} [path] of another page, relative to the site
 * @property {import("./server.mjs").Hosting} [hosting]
 * @property {(page: import("playwright-core").Page) => unknown} [before] runs before the page loads
 */

/**
 * Opens the built site in a browser of its own. When the test ends, everything is closed, and the test
 * fails if the page threw an error that it did not catch (a Rust panic is one), or broke its content security policy.
 *
 * @param {{after(cleanUp: () => Promise<void>): void}} t the test
 * @param {PageOptions} [options]
 */
export async function openPage(t, options = {}) {
  const { hash = "", path = "", viewport = { width: 1366, height: 768 }, context, hosting, before } = options;
  const site = await serveSite(hosting);
  /** @type {import("playwright-core").Browser | undefined} */
  let browser = undefined;
  /** @type {string[]} */
  const uncaught = [];
  /** @type {string[]} */
  const logged = [];
  t.after(async () => {
    await browser?.close();
    site.close();
    assert.equal(uncaught.length, 0, ["The page threw:", ...uncaught, ...logged].join("\n"));
  });

  browser = await chromium.launch({ executablePath: chromiumPath() });
  const page = await (await browser.newContext({ viewport, locale: "en-GB", serviceWorkers: "block", ...context })).newPage();
  // Only a limit on waiting for a failure: a busy machine must not fail a test.
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => uncaught.push(error.stack || error.message));
  page.on("console", (message) => {
    if (/Content Security Policy/.test(message.text())) uncaught.push(message.text());
    else if (message.type() === "error") logged.push(message.text());
  });
  await before?.(page);
  const url = new URL(path, site.url);
  url.hash = hash;
  await page.goto(url.href);
  return page;
}

/**
 * Waits for the parts that the page fetches by itself after its first result.
 * @param {import("playwright-core").Page} page
 */
export async function restLoaded(page) {
  const files = ["solver.js", "solver.wasm", ...((await isOptimised()) ? ["later.wasm"] : [])];
  await page.waitForFunction((files) => files.every((file) => performance.getEntriesByType("resource").some(({ name }) => name.endsWith(file))), files);
}
