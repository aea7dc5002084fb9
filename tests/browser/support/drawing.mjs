// Where things are on a chart or diagram, read from its own SVG file, so that no test guesses a position.
import assert from "node:assert/strict";
import { settled } from "./page.mjs";
import { downloaded } from "./tools.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Locator} Locator */
/** @typedef {{x: number, y: number}} Point in the page's pixels */

/** @type {(a: Point, b: Point) => number} */
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * @param {Point[]} points
 * @returns {Point}
 */
export function centre(points) {
  const middle = (/** @type {number[]} */ values) => (Math.min(...values) + Math.max(...values)) / 2;
  return { x: middle(points.map(({ x }) => x)), y: middle(points.map(({ y }) => y)) };
}

/**
 * The shape that has a corner nearest to a point.
 * @param {Point[][]} shapes
 * @param {Point} to
 */
export function nearest(shapes, to) {
  const distance = (/** @type {Point[]} */ shape) => Math.min(...shape.map((corner) => apart(corner, to)));
  return shapes.reduce((best, shape) => (distance(shape) < distance(best) ? shape : best));
}

/**
 * What is drawn now.
 * @param {Page} page
 * @param {Page | Locator} [scope] what holds the canvas, where the page has several
 */
export async function drawing(page, scope = page) {
  await settled(page);
  const { text: svg } = await downloaded(page, "Save as SVG", scope);
  const box = await scope.locator("canvas").boundingBox();
  assert.ok(box);
  /** @type {(x: string, y: string) => Point} */
  const place = (x, y) => ({ x: box.x + Number(x), y: box.y + Number(y) });
  const shapes = (/** @type {string} */ tag) =>
    [...svg.matchAll(new RegExp(`<${tag} points="(.*?)"`, "g"))].map(([, points]) =>
      [...points.matchAll(/(\S+),(\S+)/g)].map(([, x, y]) => place(x, y)),
    );
  const texts = [...svg.matchAll(/translate\((\S+) (\S+)\).*text-anchor="(\w+)".*>(.*)<\/text>/g)].map(
    ([, x, y, anchor, text]) => ({ at: place(x, y), anchor, text }),
  );
  return {
    lines: shapes("polyline"),
    areas: shapes("polygon"),
    texts,
    /** Where a text is first written. @param {string} label */
    label(label) {
      const found = texts.find(({ text }) => text === label);
      assert.ok(found, `the picture has no "${label}"`);
      return found.at;
    },
    /** The points of the line that has so many. @param {number} count */
    lineOf(count) {
      const found = shapes("polyline").findLast((line) => line.length === count);
      assert.ok(found, `the picture has no line of ${count} points`);
      return found;
    },
  };
}

/**
 * How many pixels lie between the figures of a logarithmic axis that differ by a factor.
 * @param {Awaited<ReturnType<typeof drawing>>} chart
 * @param {"x" | "y"} axis
 * @param {number} factor
 */
export function pixelsFor({ texts }, axis, factor) {
  const figures = texts.filter(({ anchor, text }) => anchor === (axis === "x" ? "middle" : "end") && /^[\d.]+$/.test(text));
  const [from, to] = figures;
  return ((to.at[axis] - from.at[axis]) * Math.log(factor)) / Math.log(Number(to.text) / Number(from.text));
}

/**
 * @param {Page} page
 * @param {Point} at
 */
export const clickAt = (page, { x, y }) => page.mouse.click(x, y);

/**
 * @param {Page} page
 * @param {Point} from
 * @param {Point} to
 */
export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/**
 * Does something, and waits for another picture on the canvas.
 * @param {Page} page
 * @param {() => Promise<void>} act
 */
export async function redrawn(page, act) {
  await settled(page);
  const before = await page.evaluate(() => document.querySelector("canvas")?.toDataURL());
  await act();
  await page.waitForFunction((before) => document.querySelector("canvas")?.toDataURL() !== before, before);
}
