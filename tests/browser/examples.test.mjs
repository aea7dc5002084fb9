import assert from "node:assert/strict";
import { test } from "node:test";
import { answer } from "./support/desk.mjs";
import { openPage } from "./support/page.mjs";

test("the page opens on a solved example, and the menu opens another", async (t) => {
  const page = await openPage(t);
  await answer(page, /8\.427 s, proved optimal/);
  await page.getByLabel("Examples").selectOption("15-bus");
  await answer(page, /12\.215 s/);
  assert.equal(new URL(page.url()).hash, "#example=15-bus");
});

test("a change of address opens that example, and an unknown name says so", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  await page.evaluate(() => (location.hash = "example=15-bus-stepped"));
  await page.getByRole("heading", { name: "15-bus, stepped time dial" }).waitFor();
  await page.evaluate(() => (location.hash = "example=nowhere"));
  assert.match(await page.getByRole("alert").innerText(), /no example named “nowhere”/);
  assert.equal(await page.locator("h1").innerText(), "15-bus, stepped time dial");
});

test("an unknown name at the start says so, beside the first example", async (t) => {
  const page = await openPage(t, { hash: "example=nowhere" });
  await answer(page, /proved optimal/);
  assert.match(await page.getByRole("alert").innerText(), /no example named “nowhere”/);
});
