import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, example, openStudy } from "./support/desk.mjs";
import { exported, fileFrom, unzipped } from "./support/exchange.mjs";
import { openPage } from "./support/page.mjs";

const [MARKUP, FORMULA] = ["<img src=x>", "=1+1"];

test("ids stay text in the page, the chart, the tables and the report", async (t) => {
  const page = await openPage(t, { hash: "example=15-bus" });
  await answer(page, /12\.215 s/);
  const study = await example("8-bus");
  const { relay: primary, backups } = study.protection.faults[0];
  const names = new Map([[primary, MARKUP], [backups[0].relay, FORMULA]]);
  for (const relay of study.protection.relays) relay.id = names.get(relay.id) ?? relay.id;
  for (const fault of study.protection.faults) {
    fault.relay = names.get(fault.relay) ?? fault.relay;
    for (const backup of fault.backups ?? []) backup.relay = names.get(backup.relay) ?? backup.relay;
  }
  delete study.modernisation;
  await openStudy(page, study);
  await page.getByRole("gridcell", { name: MARKUP }).first().click();
  await answer(page, /proved optimal/);
  assert.equal(await page.locator("img").count(), 0);

  const svg = (await fileFrom(page, "Save as SVG")).bytes.toString();
  assert.ok(svg.includes("&lt;img src=x&gt;") && !svg.includes(MARKUP));
  for (const item of ["Study as CSV files", "Results as CSV files"]) {
    const text = Object.values(unzipped((await exported(page, item)).bytes)).join("");
    assert.ok(text.includes(`'${FORMULA}`), item);
    assert.doesNotMatch(text, /(^|,)"?=/m);
  }
  const workbook = Object.values(unzipped((await exported(page, "Results as xlsx")).bytes)).join("");
  assert.ok(workbook.includes(FORMULA) && !workbook.includes("<f>"));

  const report = await exported(page, "Report, to read or print");
  assert.equal(report.name, "mine-report.html");
  await page.goto("about:blank");
  await page.setContent(report.bytes.toString());
  const text = await page.locator("body").innerText();
  assert.ok(text.includes(MARKUP) && text.includes(FORMULA));
  assert.match(text, /proved optimal/);
  assert.doesNotMatch(text, /12\.215 s/);
  assert.equal(await page.locator("img").count(), 0);
});

test("CSV can have a decimal comma", async (t) => {
  const page = await openPage(t, { hash: "example=8-bus" });
  await answer(page, /proved optimal/);
  await page.getByText("Export", { exact: true }).click();
  await page.getByText("Decimal comma in CSV").click();
  assert.match(unzipped((await fileFrom(page, "Study as CSV files")).bytes)["study.csv"], /protection\.cti_s;"?0,3/);
});

test("a chart and a diagram are saved as PNG, at three times their size", async (t) => {
  for (const name of ["8-bus", "8-bus-network"]) {
    const page = await openPage(t, { hash: `example=${name}` });
    await answer(page, name === "8-bus" ? /proved optimal/ : /fault levels/);
    const { bytes } = await fileFrom(page, "Save as PNG");
    const width = (await page.locator("canvas").boundingBox())?.width ?? 0;
    assert.equal(bytes.toString("latin1", 1, 4), "PNG");
    assert.ok(Math.abs(bytes.readUInt32BE(16) - 3 * width) <= 3);
    const colours = await page.evaluate(async (content) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      return new Set(new Uint32Array(context?.getImageData(0, 0, image.width, image.height).data.buffer ?? new ArrayBuffer(0))).size;
    }, bytes.toString("base64"));
    assert.ok(colours > 50, `${name} has ${colours} colours`);
  }
});
