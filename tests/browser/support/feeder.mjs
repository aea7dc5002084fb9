// The Feeder workspace, for the tests to share.
import { answer } from "./desk.mjs";
import { openPage } from "./page.mjs";
import { downloaded } from "./tools.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {import("node:test").TestContext} t
 * @param {string} name an example
 */
export async function openFeeder(t, name) {
  const page = await openPage(t, { hash: `example=${name}` });
  await answer(page, /Today: SAIDI/);
  return page;
}

/**
 * The devices of the study as it is saved now.
 * @param {Page} page
 * @returns {Promise<{section: string, kind: string}[]>}
 */
export async function savedDevices(page) {
  return JSON.parse((await downloaded(page, "Save")).text).feeder.devices;
}

/**
 * Where a section's name is on the page, read from the exported diagram.
 * @param {Page} page
 * @param {string} id
 */
export async function nameAt(page, id) {
  const { text } = await downloaded(page, "Save as SVG");
  const [, x, y] = text.match(new RegExp(`translate\\((\\S+) (\\S+)\\)[^>]*>${id}<`)) ?? [];
  const box = (await page.locator("canvas").boundingBox()) ?? { x: NaN, y: NaN };
  return { x: box.x + Number(x), y: box.y + Number(y) };
}

/**
 * @param {Page} page
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 */
export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

/**
 * A study of `count` sections.
 * @param {number} count
 * @param {(index: number) => number} parent
 */
export function generated(count, parent) {
  const sections = Array.from({ length: count }, (_, index) => ({
    id: `s${index}`,
    parent: index ? `s${parent(index)}` : undefined,
    length_km: 0.1 + ((index * 37) % 101) / 100,
    customers: 1 + ((index * 53) % 97),
    load_kva: 10,
  }));
  const feeder = { permanent_per_km_yr: 0.01, temporary_per_km_yr: 0.02, repair_h: 4, switching_h: 1, sections };
  const devices = { recloser: 20, sectionaliser: 20, repeater_fuse: 20, fuse: 300, switch: 80 };
  return { format: 1, name: `${count} sections`, feeder, placement: { objective: "saidi", devices } };
}
