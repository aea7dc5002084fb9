import { coordinationContest } from "../contest.mjs";
import { code, figure, mebibytes, timeCells } from "../markdown.mjs";
import { example } from "../studies.mjs";

/** @type {import("../main.mjs").Part} */
export const front = {
  name: "front",
  title: "Replacement fronts",
  headings: ["study", "points proved", "time (ms)", "first call (ms)", "memory (MiB)"],
  studies: ["8-bus", "15-bus", "8-bus-outages"],
  measure(trials, studies) {
    const fronts = studies.map((name) => {
      const timing = trials.wasm(name, { job: "modernise", study: example(name) });
      const points = timing.result.front;
      return { name, ...timing, points: points.length, proved: points.filter((point) => point.status === "optimal").length };
    });
    const rows = fronts.map(({ name, proved, points, ...timing }) => [code(name), `${proved} of ${points}`, ...timeCells(timing), mebibytes(timing.peak_bytes)]);
    const targets = fronts
      .filter(({ name }) => name === "8-bus")
      .map(({ name, proved, points, median_ms }) => {
        const ratio = coordinationContest(trials, name).highs_ms / median_ms;
        const target = `the whole proved ${code(name)} front is faster than one coordination by HiGHS`;
        return { target, figure: `${figure(ratio)} times as fast`, met: ratio > 1 && proved === points };
      });
    return { rows, targets };
  },
};
