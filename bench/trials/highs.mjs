// Times HiGHS on one LP file. Only its search counts: loading HiGHS and reading the file do not.

import { createRequire } from "node:module";
import { repeat, request } from "./repeat.mjs";

/** What `optimal` means in Tripwise. */
const GAP = 1e-6;

// The package's types describe its CommonJS form.
/** @type {import("highs").Highs} */
const highs = await createRequire(import.meta.url)("highs")();
const { optimal, timeLimit } = highs.constants.modelStatus;

/** @type {object | undefined} */
let first;
const times = repeat(() => {
  const model = highs.createModel({ format: "lp", data: request.lp });
  model.options.set({ output_flag: false, mip_rel_gap: GAP, time_limit: request.time_limit_s });
  const start_ms = performance.now();
  model.run();
  const time_ms = performance.now() - start_ms;
  const status = model.getModelStatus();
  if (status !== optimal && status !== timeLimit) throw new Error(`HiGHS ended with status ${status}.`);
  const hasSolution = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
  // JSON writes an infinite bound as null.
  first ??= {
    proved: status === optimal,
    best: hasSolution ? model.getObjectiveValue() : null,
    bound: model.info.get("mip_dual_bound"),
    peak_bytes: highs.memoryBytes,
  };
  model.dispose();
  return time_ms;
});
console.log(JSON.stringify({ ...times, ...first }));
