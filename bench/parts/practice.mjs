import { code, mebibytes, timeCells } from "../markdown.mjs";
import { hardTrial } from "./hard.mjs";

/** @type {import("../main.mjs").Part} */
export const practice = {
  name: "practice",
  title: "The rules of practice",
  headings: ["study", "total (s)", "bound (s)", "time (ms)", "first call (ms)", "memory (MiB)"],
  studies: ["substation", "ring", "8-bus-practice", "rural-feeder"],
  measure(trials, studies) {
    const rows = studies.map((name) => {
      const { result, peak_bytes, ...timing } = hardTrial(trials, name, "wasm");
      const bound = result.status === "optimal" ? "proved" : result.lower_bound_s.toFixed(4);
      return [code(name), result.total_time_s.toFixed(4), bound, ...timeCells(timing), mebibytes(peak_bytes)];
    });
    return { rows, targets: [] };
  },
};
