// Photographs the built site: node tests/browser/screenshot.mjs HASH WIDTHxHEIGHT OUTPUT.png
import { parseArgs } from "node:util";
import { openPage } from "./support/page.mjs";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { full: { type: "boolean" }, dark: { type: "boolean" }, wait: { type: "string" } },
});
const [hash, size, path] = positionals;
const [width, height] = (size ?? "").split("x").map(Number);
if (!path || !(width > 0 && height > 0)) {
  console.error("Usage: screenshot.mjs HASH WIDTHxHEIGHT OUTPUT.png [--full] [--dark] [--wait SELECTOR]");
  process.exit(2);
}

let cleanUp = async () => {};
try {
  const page = await openPage(
    { after: (step) => (cleanUp = step) },
    { hash, viewport: { width, height }, context: { colorScheme: values.dark ? "dark" : "light" } },
  );
  await page.waitForLoadState("networkidle");
  await (values.wait ? page.waitForSelector(values.wait) : page.waitForTimeout(1500));
  await page.screenshot({ path, fullPage: values.full });
} finally {
  await cleanUp();
}
