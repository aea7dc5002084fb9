import assert from "node:assert/strict";
import { code, figure, timeCells } from "../markdown.mjs";
import { gapText, isProved } from "../results.mjs";
import { example, longFeeder, meshNetwork } from "../studies.mjs";
import { OUR_LIMIT_S } from "../trials/index.mjs";

/** A shared machine's speed drifts, so the two builds take turns, and the round with the median ratio is shown. */
const ROUNDS = 3;

/** @type {Record<string, () => string>} */
const GENERATED = {
  "2,000 sections": longFeeder,
  "5,000 lines": () => JSON.stringify({ format: 1, network: { ...meshNetwork(10_000), fault_study: { locations: ["close-in", "far-end"] } } }),
};

/** @param {import("../trials/index.mjs").Result} result */
function summary(result) {
  if (result.faults) return `${result.faults.length.toLocaleString("en")} faults`;
  return isProved(result) ? "proved" : `stopped at a gap of ${gapText(result)}`;
}

/** @type {import("../main.mjs").Part} */
export const native = {
  name: "native",
  title: "WebAssembly against native",
  headings: ["task", "native (ms)", "first call (ms)", "wasm (ms)", "first call (ms)", "ratio", "result in wasm"],
  studies: [
    ...["8-bus", "15-bus-stepped", "8-bus-outages", "mesh-200-weighted", "mesh-1000"].map((name) => `coordinate ${name}`),
    ...["8-bus", "15-bus"].map((name) => `modernise ${name}`),
    ...["feeder-51-case-4", "feeder-200", "2,000 sections"].map((name) => `place ${name}`),
    "faults 5,000 lines",
  ],
  measure(trials, tasks) {
    const measured = tasks.map((task) => {
      const [job] = task.split(" ");
      const name = task.slice(job.length + 1);
      const study = GENERATED[name]?.() ?? example(name);
      const rounds = Array.from({ length: ROUNDS }, (_, round) => {
        const request = { job, study, round };
        const [native, wasm] = [trials.native(name, request), trials.wasm(name, request)];
        return { native, wasm, ratio: wasm.median_ms / native.median_ms };
      });
      const { native, wasm, ratio } = rounds.sort((a, b) => a.ratio - b.ratio)[ROUNDS >> 1];
      // Runs that the clock ends have not done the same work.
      const ended = Math.max(native.median_ms, wasm.first_ms) < OUR_LIMIT_S * 1000;
      if (ended) assert.deepEqual(wasm.result, native.result, `Native and wasm differ on ${task}.`);
      const label = `${job} ${name in GENERATED ? name : code(name)}`;
      return { label, native, wasm, ratio: ended ? ratio : 0 };
    });
    const worst = measured.filter(({ ratio }) => ratio > 0).sort((a, b) => b.ratio - a.ratio).slice(0, 1);
    return {
      rows: measured.map(({ label, native, wasm, ratio }) => [label, ...timeCells(native), ...timeCells(wasm), ratio ? figure(ratio) : "", summary(wasm.result)]),
      targets: worst.map(({ label, ratio }) => ({ target: "wasm takes at most 2 times native", figure: `${figure(ratio)} at the most, on ${label}`, met: ratio <= 2 })),
    };
  },
};
