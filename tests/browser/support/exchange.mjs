// The import dialog and the Export menu.
import { readFile } from "node:fs/promises";
import { inflateRawSync } from "node:zlib";
import { press } from "./tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page */
export const dialog = (page) => page.getByRole("dialog", { name: "Import tables" });

/**
 * Opens the dialog and picks files in it.
 * @param {Page} page
 * @param {Record<string, string | Buffer>} files by name
 */
export async function pick(page, files) {
  await press(page, "Import…");
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose files…")]);
  const file = (/** @type {string} */ name) => ({ name, mimeType: "", buffer: Buffer.from(files[name]) });
  await picker.setFiles(Object.keys(files).map(file));
}

/**
 * Presses a button, and returns the file that it gives.
 * @param {Page} page
 * @param {string} button
 */
export async function fileFrom(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/**
 * @param {Page} page
 * @param {string} item of the Export menu
 */
export async function exported(page, item) {
  await page.getByText("Export", { exact: true }).click();
  return fileFrom(page, item);
}

/** @param {Page} page */
export async function savedStudy(page) {
  return JSON.parse((await fileFrom(page, "Save")).bytes.toString());
}

/**
 * The texts in a deflated archive, by name.
 * @param {Buffer} zip
 */
export function unzipped(zip) {
  /** @type {Record<string, string>} */
  const texts = {};
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50; ) {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    texts[zip.toString("utf8", at + 46, at + 46 + name)] = inflateRawSync(zip.subarray(start)).toString();
    at += 46 + name + extra + comment;
  }
  return texts;
}
