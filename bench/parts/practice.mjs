import { OUR_LIMIT_S } from "../contest.mjs";
import { code, figure, mebibytes } from "../markdown.mjs";
import { example } from "../studies.mjs";

/** @type {import("../main.mjs").Part} */
export const practice = {
  name: "practice",
  title: "The rules of practice",
  headings: ["study", "total (s)", "bound (s)", "time (ms)", "memory (MiB)"],
  studies: ["substation", "ring", "8-bus-practice", "rural-feeder"],
  measure(trials, studies) {
    const rows = studies.map((name) => {
      const { result, median_ms, peak_bytes } = trials.wasm(name, { job: "coordinate", study: example(name), time_limit_s: OUR_LIMIT_S });
      const bound = result.status === "optimal" ? "proved" : result.lower_bound_s.toFixed(4);
      return [code(name), result.total_time_s.toFixed(4), bound, figure(median_ms), mebibytes(peak_bytes)];
    });
    return { rows, targets: [] };
  },
};
