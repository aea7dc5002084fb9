// A study inside a link.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { answer, example, openStudy } from "./support/desk.mjs";
import { openPage } from "./support/page.mjs";

/** @param {string | Buffer} content */
const packed = (content) => gzipSync(content).toString("base64url");

test("a shared link opens the whole study in its workspace", async (t) => {
  const study = { ...(await example("8-bus")), name: "Subestação <b>#1</b> & 50%" };
  const page = await openPage(t);
  await openStudy(page, study);
  await page.getByRole("heading", { name: study.name }).waitFor();
  await page.getByRole("button", { name: "Modernise" }).click();
  await page.getByRole("button", { name: "Share" }).click();
  const link = new URL(await page.locator(".share input").inputValue());

  const other = await openPage(t, { hash: link.hash });
  await answer(other, /Every point found is proved optimal/);
  const download = other.waitForEvent("download");
  await other.getByRole("button", { name: "Save", exact: true }).click();
  assert.deepEqual(JSON.parse(await readFile(await (await download).path(), "utf8")), study);
});

test("a link is the study's JSON, gzipped, in base64url", async (t) => {
  const page = await openPage(t, { hash: `study=${packed(JSON.stringify(await example("8-bus")))}` });
  assert.match(await answer(page, /proved optimal/), /8\.427 s/);
});

test("a link that is cut short, too large inside or no study is refused, and the open study stays", async (t) => {
  const page = await openPage(t);
  await answer(page, /proved optimal/);
  const whole = packed(JSON.stringify(await example("15-bus")));
  for (const [value, cause] of /** @type {const} */ ([
    [whole.slice(0, -20), /damaged or was cut short/],
    [packed("[1]"), /not a study/],
    [packed(Buffer.alloc(20 << 20, " ")), /damaged/],
    ["%%%", /damaged/],
  ])) {
    await page.evaluate((value) => (location.hash = `study=${value}`), value);
    await page.getByRole("alert").filter({ hasText: cause }).getByRole("button", { name: "Dismiss" }).click();
  }
  assert.match(await answer(page, /proved optimal/), /8\.427 s/);
});

test("a large study gets advice in place of a link", async (t) => {
  const page = await openPage(t, { hash: "example=mesh-1000" });
  await answer(page, /proved optimal/);
  await page.getByRole("button", { name: "Share" }).click();
  assert.match(await page.getByRole("alert").innerText(), /too large for a link/);
});
