import assert from "node:assert/strict";
import { coordinationContest } from "../contest.mjs";
import { code, figure } from "../markdown.mjs";
import { example, examplePath } from "../studies.mjs";

/** @type {import("../main.mjs").Part} */
export const wholeProcess = {
  name: "process",
  title: "The whole native process",
  headings: ["command", "time (ms)"],
  studies: ["15-bus-stepped"],
  measure(trials, [name]) {
    const { median_ms, result } = trials.command(["coordinate", examplePath(name), "--json"]);
    assert.deepEqual(result, trials.solver.run({ job: "coordinate", study: example(name) }));
    const ratio = coordinationContest(trials, name).highs_ms / median_ms;
    return {
      rows: [[code(`tripwise coordinate examples/${name}.json --json`), figure(median_ms)]],
      targets: [{ target: `the whole process on ${code(name)} is 1,000 times faster than HiGHS`, figure: figure(ratio), met: ratio >= 1000 }],
    };
  },
};
