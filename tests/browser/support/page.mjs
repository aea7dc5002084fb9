import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { chromiumPath } from "./chromium.mjs";
import { serveSite } from "./server.mjs";

export { ROOT } from "./server.mjs";

/**
 * @typedef {object} PageOptions
 * @property {string} [hash] such as `example=15-bus`, with or without the `#`
 * @property {{width: number, height: number}} [viewport]
 * @property {import("playwright-core").BrowserContextOptions} [context] locale, colour scheme, pixel ratio
 * @property {(page: import("playwright-core").Page) => unknown} [before] runs before the page loads
 */

/**
 * Opens the built site in a browser of its own. When the test ends, everything is closed, and the test
 * fails if the page threw an error that it did not catch (a Rust panic is one).
 *
 * @param {{after(cleanUp: () => Promise<void>): void}} t the test
 * @param {PageOptions} [options]
 */
export async function openPage(t, { hash = "", viewport = { width: 1366, height: 768 }, context, before } = {}) {
  const site = await serveSite();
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
  const page = await browser.newPage({ viewport, locale: "en-GB", ...context });
  // Only a limit on waiting for a failure: a busy machine must not fail a test.
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => uncaught.push(error.stack || error.message));
  page.on("console", (message) => {
    if (message.type() === "error") logged.push(message.text());
  });
  await before?.(page);
  const url = new URL(site.url);
  url.hash = hash;
  await page.goto(url.href);
  return page;
}
