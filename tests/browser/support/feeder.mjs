// The Feeder workspace, for the tests to share.
import { answer } from "./desk.mjs";
import { centre, drawing, nearest } from "./drawing.mjs";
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
 * Where the diagram has a section's name, its line under that, and the device on that line.
 * @param {Page} page
 * @param {string} id
 */
export async function sectionAt(page, id) {
  const { label, lines, areas } = await drawing(page);
  const name = label(id);
  const strokes = lines.flatMap((line) => line.slice(1).map((to, index) => [line[index], to]));
  const under = strokes.filter(([from, to]) => from.y === to.y && from.y > name.y && from.x <= name.x && name.x <= to.x);
  const line = { x: name.x, y: Math.min(...under.map(([{ y }]) => y)) };
  return { name, line, device: centre(nearest(areas, line)) };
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
