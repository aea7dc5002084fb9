import { disturbed } from "../disturbed.mjs";
import { code, figure } from "../markdown.mjs";
import { example } from "../studies.mjs";

/**
 * How many settings are disturbed in each study, and the time within which the repair is to be proved.
 * @type {Record<string, { count: number, target_ms: number }>}
 */
const CASES = {
  "15-bus-stepped": { count: 5, target_ms: 1000 },
  "15-bus": { count: 5, target_ms: 1000 },
  "mesh-1000": { count: 20, target_ms: 10_000 },
};
const SEEDS = [1, 2, 3];

/** @type {import("../main.mjs").Part} */
export const repair = {
  name: "repair",
  title: "The fewest changes",
  headings: ["study", "disturbed", "breaches", "changes", "proved", "wasm (ms)", "first call (ms)", "native (ms)"],
  studies: Object.keys(CASES),
  measure(trials, studies) {
    const measured = studies.map((name) => {
      const { count, target_ms } = CASES[name];
      const runs = SEEDS.map((seed) => {
        const job = { job: "repair", study: disturbed(trials.solver, example(name), count, seed) };
        return { ...trials.wasm(name, job), native_ms: trials.native(name, job).median_ms };
      });
      const each = (/** @type {(run: (typeof runs)[0]) => string | number} */ cell) => runs.map(cell).join(", ");
      const [proved, slowest_ms] = [runs.filter((run) => run.result.status === "optimal").length, Math.max(...runs.map((run) => run.median_ms))];
      const target = {
        target: `${code(name)} with ${count} disturbed is proved within ${target_ms / 1000} s`,
        figure: `${proved} of ${runs.length}, in at most ${figure(slowest_ms)} ms`,
        met: proved === runs.length && slowest_ms <= target_ms,
      };
      const counts = [each((run) => run.result.breaches), each((run) => run.result.fewest)];
      const times = [each((run) => figure(run.median_ms)), each((run) => figure(run.first_ms)), each((run) => figure(run.native_ms))];
      return { target, row: [code(name), String(count), ...counts, `${proved} of ${runs.length}`, ...times] };
    });
    return { rows: measured.map(({ row }) => row), targets: measured.map(({ target }) => target) };
  },
};
