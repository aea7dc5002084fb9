// HiGHS, which shares no code with Tripwise, solves the exported model. No browser is needed.
import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { tripwise } from "./support/command.mjs";

// The package's types describe its CommonJS form.
/** @type {() => Promise<import("highs").Highs>} */
const loadHighs = createRequire(import.meta.url)("highs");

/** @param {string} file */
async function solveWithHighs(file) {
  const highs = await loadHighs();
  return highs.solve(await tripwise("lp", file), { mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9 });
}

/**
 * Returns the optimum on which both solvers agree.
 * @param {string} file
 */
async function confirmedOptimum(file) {
  const ours = JSON.parse(await tripwise("coordinate", file, "--json"));
  const theirs = await solveWithHighs(file);
  assert.deepEqual([ours.status, theirs.Status], ["optimal", "Optimal"]);
  const difference = Math.abs(theirs.ObjectiveValue - ours.total_time_s);
  assert.ok(difference < 1e-6, `HiGHS has ${theirs.ObjectiveValue} s, Tripwise ${ours.total_time_s} s`);
  return theirs.ObjectiveValue;
}

/**
 * A fuse and three relays in a row, whose names would be keywords or new lines if they left their comments.
 * @param {import("node:test").TestContext} t
 * @param {object} [instantaneous] the stage of the first two relays
 */
async function radialFile(t, instantaneous) {
  const [fuse, feeder, middle, incomer] = ["F\\1: <= 3", "R1\nEnd\n", "Subject To\r\n x >= 1e9", "Ω \u2028+ 2 [*]"];
  /** @type {(relay: string, current_a: number, backup?: string) => object} */
  const fault = (relay, current_a, backup) => ({ relay, current_a, backups: backup ? [{ relay: backup, current_a }] : [] });
  const protection = {
    cti_s: 0.25,
    curves: [{ id: "own\nMaximize", k: 13.5, alpha: 1 }],
    models: [
      { id: "disc", curves: ["iec-si"], pickup_a: [2.5, 4, 5], tms: [0.1, 0.15, 0.2, 0.3, 0.5, 1] },
      { id: "digital", curves: ["iec-si", "own\nMaximize"], pickup_a: [3, 4, 6], tms: { min: 0.05, max: 1, step: 0.01 } },
    ],
    relays: [
      { id: feeder, model: "disc", ct: "200/5", instantaneous },
      { id: middle, model: "digital", ct: "400/5", instantaneous },
      { id: incomer, model: "disc", ct: "800/5", load_a: 500 },
    ],
    fixed_devices: [{ id: fuse, points: [{ current_a: 100, time_s: 10 }, { current_a: 2000, time_s: 0.02 }] }],
    faults: [
      fault(fuse, 1000, feeder),
      fault(feeder, 1500, middle),
      fault(feeder, 3500, middle),
      fault(middle, 3800, incomer),
      fault(middle, 6000, incomer),
      fault(incomer, 9000),
    ],
  };
  const folder = await mkdtemp(join(tmpdir(), "tripwise-"));
  t.after(() => rm(folder, { recursive: true }));
  const file = join(folder, "radial.json");
  await writeFile(file, JSON.stringify({ format: 1, name: "Radial\nEnd", protection }));
  return file;
}

for (const [name, published] of [["8-bus", "8.4271"], ["8-bus-stepped", "8.6944"]]) {
  test(`HiGHS confirms the optimum of ${name}`, async () => {
    assert.equal((await confirmedOptimum(join("examples", `${name}.json`))).toFixed(4), published);
  });
}

test("HiGHS confirms a study with instantaneous stages, a fuse, dial taps and hostile ids", async (t) => {
  const delayed = await confirmedOptimum(await radialFile(t));
  const highSet = await confirmedOptimum(await radialFile(t, { pickup_a: 60, time_s: 0.04 }));
  assert.ok(highSet < delayed - 0.1, "the stages take part");
});

test("HiGHS confirms that a study is infeasible", async (t) => {
  // The middle relay's stage now reaches the feeder's fault, where it cannot wait.
  const file = await radialFile(t, { pickup_a: 40, time_s: 0.04 });
  await assert.rejects(tripwise("coordinate", file), { stdout: /Proved infeasible/ });
  assert.equal((await solveWithHighs(file)).Status, "Infeasible");
});
