// The built site in Chromium: `cargo xtask dist`, then `node bench/page.mjs [FILTER]`. docs/performance.md gives the method.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { answer, onFirstCurve } from "../tests/browser/support/desk.mjs";
import { distributionStudy } from "../tests/browser/support/distribution.mjs";
import { openPage, restLoaded } from "../tests/browser/support/page.mjs";
import { enter, liftTimeLimit, press } from "../tests/browser/support/tools.mjs";
import { SYSTEMS } from "./feeders.mjs";
import { code, figure, table } from "./markdown.mjs";
import { practiceMesh } from "./mesh.mjs";
import { practice } from "./parts/practice.mjs";
import { example, longFeeder, networkStudy, sideBySide } from "./studies.mjs";

/** @typedef {import("playwright-core").Page} Page */

const [filter = ""] = process.argv.slice(2);
const RUNS = 3;
const DRAG_MOVES = 180;
const FOLDER = mkdtempSync(join(tmpdir(), "tripwise-"));
process.on("exit", () => rmSync(FOLDER, { recursive: true }));

/** @param {number[]} values */
const quantile = (values, share = 0.5) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/**
 * @template T
 * @param {string} hash
 * @param {(page: Page) => Promise<T>} measure
 */
async function inBrowser(hash, measure) {
  let close = async () => {};
  try {
    return await measure(await openPage({ after: (step) => (close = step) }, { hash }));
  } finally {
    await close();
  }
}

/**
 * Opens a study from a file on the disk. Playwright would unpack one from memory on the page's own thread.
 * @param {Page} page
 * @param {string} study
 */
async function openStudy(page, study) {
  const [file, picker] = [join(FOLDER, "study.json"), page.waitForEvent("filechooser")];
  writeFileSync(file, JSON.stringify({ ...JSON.parse(study), name: "Measured" }));
  await press(page, "Open…");
  await (await picker).setFiles(file);
  await page.getByRole("heading", { name: "Measured" }).waitFor();
}

/**
 * The intervals between the page's frames while `act` runs, in milliseconds.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 */
async function frameIntervals(page, act) {
  const stamps = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const stamps = [];
    const note = (/** @type {number} */ now) => stamps.push(now) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return stamps;
  });
  await act();
  await page.waitForTimeout(100);
  return stamps.evaluate((stamps) => stamps.slice(1).map((stamp, index) => stamp - stamps[index]));
}

/**
 * The first curve may be a fuse's, or one in service. The next to its right is then taken.
 * @param {Page} page
 */
async function onMovableCurve(page) {
  const { x, y } = await onFirstCurve(page);
  for (let right_px = 0; right_px < 400; right_px += 3) {
    await page.mouse.move(x + right_px, y);
    if ((await page.locator(".desk canvas.movable").count()) > 0) return { x: x + right_px, y };
  }
  throw new Error("No curve can be dragged.");
}

/**
 * @param {Page} page
 * @param {string} study
 */
async function drag(page, study) {
  await atStart(page);
  await openStudy(page, study);
  await atRest(page);
  const { x, y } = await onMovableCurve(page);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy_s = async () => (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN;
  await page.mouse.move(x, y);
  await page.mouse.down();
  const before_s = await busy_s();
  const intervals = await frameIntervals(page, async () => {
    for (let move = 0; move < DRAG_MOVES; move += 1) await page.mouse.move(x, y - 10 - Math.abs((move % 60) - 30) * 2);
  });
  const work_ms = (1000 * ((await busy_s()) - before_s)) / DRAG_MOVES;
  await page.mouse.up();
  await page.getByRole("button", { name: "What-if", pressed: true }).waitFor();
  const late = intervals.filter((interval) => interval > 25).length;
  return [figure(work_ms), figure(quantile(intervals)), figure(quantile(intervals, 0.95)), `${late} of ${intervals.length}`];
}

/** Each is opened in Coordinate; then the buttons are pressed, of which the last starts the run. */
const SOLVES = [
  { name: `coordinate ${code("15-bus")}`, study: example("15-bus"), buttons: ["Solve again"] },
  { name: `coordinate ${code("mesh-200-weighted")}`, study: example("mesh-200-weighted"), buttons: ["Solve again"] },
  { name: `coordinate ${code("mesh-1000")}`, study: example("mesh-1000"), buttons: ["Solve again"] },
  { name: "coordinate 200 relays, from a network with every line outage", study: networkStudy(200, { outages: "lines" }), buttons: ["Solve again"] },
  { name: "coordinate 10,000 relays, from a network", study: networkStudy(10_000), buttons: ["Solve again"] },
  { name: `modernise ${code("15-bus")}`, study: example("15-bus"), buttons: ["Modernise", "Solve again"] },
  { name: `place ${code("feeder-200")}`, study: example("feeder-200"), buttons: ["Optimise"] },
  { name: "place 2,000 sections", study: longFeeder(), buttons: ["Optimise"] },
];

/** @param {Page} page */
async function atRest(page) {
  await page.waitForTimeout(300);
  await page.getByText("Computing the faults…").waitFor({ state: "hidden" });
  await page.getByRole("progressbar").waitFor({ state: "hidden" });
}

/**
 * Waits until the page has solved its first study and loaded its other parts.
 * @param {Page} page
 */
async function atStart(page) {
  await answer(page, /proved optimal/);
  await restLoaded(page);
  await atRest(page);
}

/**
 * @param {Page} page
 * @param {number} cores what the page is told that it has
 */
const withCores = (page, cores) => page.evaluate((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);

/**
 * The longest frame while the study is opened and first solved, and then while it is solved again.
 * @param {Page} page
 * @param {(typeof SOLVES)[number]} solve
 */
async function longestFrames(page, { study, buttons }) {
  await atStart(page);
  const opening = await frameIntervals(page, async () => {
    await openStudy(page, study);
    await atRest(page);
  });
  for (const button of buttons.slice(0, -1)) await press(page, button).then(() => atRest(page));
  const solving = await frameIntervals(page, () => press(page, buttons[buttons.length - 1]).then(() => atRest(page)));
  return [Math.max(...opening), Math.max(...solving)];
}

/**
 * @param {Page} page
 * @param {number} cores
 */
async function comparison(page, cores) {
  await atStart(page);
  await withCores(page, cores);
  await press(page, "Compare methods");
  await press(page, "Run comparison");
  const start_ms = performance.now();
  await page.waitForFunction(() => document.querySelector(".compare-bar")?.textContent?.includes("Finished"));
  return [performance.now() - start_ms];
}

/**
 * How long the search takes to prove a study, as the page says.
 * @param {Page} page
 * @param {number} cores
 * @param {string} study
 */
async function proof(page, cores, study) {
  await atStart(page);
  await withCores(page, cores);
  await liftTimeLimit(page);
  await openStudy(page, study);
  await atRest(page);
  return [1000 * Number(/The search took ([\d.]+) s/.exec(await answer(page, /proved optimal/))?.[1])];
}

/**
 * From the choice of the file until the page shows settings that the checker has passed, in place of those of `8-bus`.
 * @param {Page} page
 * @param {string} study
 */
async function firstSoundAnswer(page, study) {
  await atStart(page);
  const clock = await page.evaluateHandle(() => ({
    elapsed_ms: new Promise((/** @type {(ms: number) => void} */ resolve) => {
      let start_ms = NaN;
      addEventListener("change", () => (start_ms = performance.now()), true);
      const look = () => {
        const status = document.querySelector('.answer [role="status"]')?.textContent ?? "";
        if (status.includes("total primary operating time") && !status.includes("8.427")) resolve(performance.now() - start_ms);
        else requestAnimationFrame(look);
      };
      look();
    }),
  }));
  await openStudy(page, study);
  return [await clock.evaluate(({ elapsed_ms }) => elapsed_ms)];
}

/**
 * Opens a large feeder, waits for its settings, then goes to its diagram. It gives a row for each step.
 * @param {Page} page
 * @param {string} study
 */
async function largeFeeder(page, study) {
  /** @type {string[][]} */
  const rows = [];
  /** @type {(name: string, act: () => Promise<number | void>) => Promise<void>} `act` may give its own time. */
  const step = async (name, act) => {
    let time_ms = NaN;
    const intervals = await frameIntervals(page, async () => {
      const start_ms = performance.now();
      time_ms = (await act()) ?? performance.now() - start_ms;
    });
    rows.push([name, ...[time_ms, ...[0.5, 0.95, 1].map((share) => quantile(intervals, share))].map(figure)]);
  };
  const pan = async () => {
    const { x, y, width } = (await page.locator(".desk canvas").boundingBox()) ?? { x: 0, y: 0, width: 0 };
    await page.mouse.move(x + width - 4, y + 4);
    await page.mouse.down();
    for (let move = 0; move < DRAG_MOVES; move += 1) await page.mouse.move(x + width - 10 - 4 * Math.abs(((move + 30) % 60) - 30), y + 4);
    await page.mouse.up();
  };
  await answer(page, /proved optimal/);
  await restLoaded(page);
  await step("opening, to the first sound answer", async () => (await firstSoundAnswer(page, study))[0]);
  await step("the rest of the search", () => atRest(page));
  await step("opening the diagram", async () => {
    await press(page, "Network");
    await answer(page, /faults in the normal state/);
  });
  await step(`${DRAG_MOVES} moves of the whole`, pan);
  await step("finding a fuse, with its fault", () => enter(page, "Find", "fuse500").then(() => page.getByText("Settings: ").waitFor()));
  await step(`${DRAG_MOVES} moves close up`, pan);
  return rows;
}

/**
 * The median of each figure, with a new browser for each run.
 * @param {(page: Page) => Promise<number[]>} measure
 */
async function medians(measure, hash = "") {
  /** @type {number[][]} */
  const runs = [];
  while (runs.length < RUNS) runs.push(await inBrowser(hash, measure));
  return runs[0].map((_, index) => figure(quantile(runs.map((run) => run[index]))));
}

if ("first result".includes(filter)) {
  const shown_ms = (/** @type {Page} */ page) =>
    page.waitForFunction(() => document.body.innerText.includes("proved optimal") && [performance.now()]).then((found) => found.jsonValue());
  console.log(table("First result", ["from the first request (ms)"], [await medians(async (page) => (await shown_ms(page)) || [])]));
}
if ("practice".includes(filter)) {
  const rows = [];
  for (const name of practice.studies) rows.push([code(name), ...(await medians((page) => firstSoundAnswer(page, example(name)), "example=8-bus"))]);
  console.log(table("The rules of practice", ["study", "first sound answer (ms)"], rows));
}
if ("distribution".includes(filter)) {
  const study = await distributionStudy(SYSTEMS.fused);
  const headings = ["step", "time (ms)", "median frame (ms)", "95th percentile (ms)", "longest frame (ms)"];
  console.log(table("A distribution system of 10,000 buses", headings, await inBrowser("", (page) => largeFeeder(page, study))));
}
if ("drag".includes(filter)) {
  const headings = ["work per move (ms)", "median frame (ms)", "95th percentile (ms)", "late frames"];
  const studies = [
    ...["15-bus", "substation", "8-bus-practice"].map((name) => [code(name), example(name)]),
    ["a mesh of 42 relays under those rules, without outages", practiceMesh(1, "none")],
    [code("fused"), await distributionStudy(SYSTEMS.fused)],
  ];
  const rows = [];
  for (const [name, study] of studies) rows.push([name, ...(await inBrowser("", (page) => drag(page, study)))]);
  console.log(table("Dragging a curve", ["study", ...headings], rows));
}
if ("workers".includes(filter)) {
  const twins = sideBySide(example("mesh-200-weighted"), 2);
  /** @type {[string, (page: Page, cores: number) => Promise<number[]>][]} */
  const tasks = [
    [`comparing the methods on ${code("8-bus")}`, comparison],
    [`proving two copies of ${code("mesh-200-weighted")} in one study`, (page, cores) => proof(page, cores, twins)],
  ];
  const rows = [];
  for (const [name, task] of tasks) rows.push([name, ...(await medians((page) => task(page, 1), "example=8-bus")), ...(await medians((page) => task(page, 2), "example=8-bus"))]);
  console.log(table("Several workers", ["task", "one worker (ms)", "two (ms)"], rows));
}
const rows = [];
for (const solve of SOLVES.filter(({ name }) => name.includes(filter))) {
  console.error(`  ${solve.name}`);
  rows.push([solve.name, ...(await medians((page) => longestFrames(page, solve)))]);
}
if (rows.length > 0) console.log(table("The longest frame", ["task", "on opening (ms)", "while solving (ms)"], rows));
