import assert from "node:assert/strict";
import { coordinationContest } from "../contest.mjs";
import { code, figure, timeCells } from "../markdown.mjs";
import { example, examplePath } from "../studies.mjs";

/** @type {import("../main.mjs").Part} */
export const wholeProcess = {
  name: "process",
  title: "The whole native process",
  headings: ["command", "time (ms)", "first run (ms)"],
  studies: ["15-bus-stepped"],
  measure(trials, [name]) {
    const timing = trials.command(["coordinate", examplePath(name), "--json"]);
    assert.deepEqual(timing.result, trials.solver.run({ job: "coordinate", study: example(name) }));
    const ratio = coordinationContest(trials, name).highs_ms / timing.median_ms;
    return {
      rows: [[code(`tripwise coordinate examples/${name}.json --json`), ...timeCells(timing)]],
      targets: [{ target: `the whole process on ${code(name)} is 1,000 times faster than HiGHS`, figure: figure(ratio), met: ratio >= 1000 }],
    };
  },
};
