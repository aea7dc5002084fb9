import { code, figure } from "../markdown.mjs";
import { example } from "../studies.mjs";

const SEEDS = 20;

/** @type {import("../main.mjs").Part} */
export const genetic = {
  name: "genetic",
  title: "The genetic algorithm for coordination",
  headings: ["study", "seeds that reach the optimum", "mean time (ms)"],
  studies: ["8-bus", "15-bus"],
  measure({ solver }, studies) {
    const rows = studies.map((name) => {
      console.error(`  ${SEEDS} seeds on ${name}`);
      const job = { job: "coordinate", study: example(name) };
      const goal_s = solver.run(job).total_time_s * (1 + 1e-6);
      const start_ms = performance.now();
      const totals_s = Array.from({ length: SEEDS }, (_, seed) => solver.run(job, { method: "ga", seed }).total_time_s);
      const reached = totals_s.filter((total_s) => total_s !== null && total_s <= goal_s);
      return [code(name), `${reached.length} of ${SEEDS}`, figure((performance.now() - start_ms) / SEEDS)];
    });
    return { rows, targets: [] };
  },
};
