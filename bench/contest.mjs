// Our solver and HiGHS on one study. The run fails if their objectives disagree.

import { code, figure, mebibytes, timeCells } from "./markdown.mjs";
import { binaryModel } from "./models/binary.mjs";
import { withChoicesOf } from "./models/fixed.mjs";
import { placementModel } from "./models/placement.mjs";
import { example } from "./studies.mjs";
import { ONCE } from "./trials/index.mjs";

/** @typedef {import("./trials/index.mjs").Trials} Trials */

const HIGHS_LIMIT_S = 20;
/** For work that is not timed, and must end with a proof. */
const TIME_TO_PROVE_S = 120;
/** Each side may stop within its gap of 1e-6, and HiGHS lets a row be short by as much again. */
const AGREEMENT = 3e-6;

/**
 * @param {string} name
 * @param {number} optimum
 * @param {import("./trials/index.mjs").HighsTiming} highs
 */
function confirm(name, optimum, { proved, best, bound }) {
  const [least, most] = [(proved ? best : bound) ?? -Infinity, best ?? Infinity];
  if (!(least * (1 - AGREEMENT) <= optimum && optimum <= most * (1 + AGREEMENT))) {
    throw new Error(`On ${name} our optimum is ${optimum}, but HiGHS has it between ${least} and ${most}.`);
  }
}

/**
 * HiGHS is judged by its best model: the first to be proved or, if none is, the one with the least gap.
 * @param {Trials} trials
 * @param {string} name
 * @param {{ ours: import("./trials/index.mjs").Timing, optimum: number, models: Record<string, string | undefined> }} entries
 */
function contest(trials, name, { ours, optimum, models }) {
  if (ours.result.status !== "optimal") throw new Error(`Our answer for ${name} is ${ours.result.status}.`);
  const runs = [];
  let limit_s = HIGHS_LIMIT_S;
  for (const [model, lp] of Object.entries(models)) {
    if (!lp) continue;
    const run = trials.highs(`the ${model} model of ${name}`, lp, limit_s);
    confirm(name, optimum, run);
    runs.push({ ...run, model, gap: 1 - (run.bound ?? 0) / (run.best ?? Infinity) });
    // Any longer, and the next model has lost.
    if (run.proved) limit_s = Math.min(limit_s, run.median_ms / 1000);
  }
  const [highs] = runs.sort((a, b) => Number(b.proved) - Number(a.proved) || (a.proved ? a.median_ms - b.median_ms : a.gap - b.gap));
  // HiGHS looks at its clock seldom, and what it overruns is not held against it.
  const highs_ms = highs.proved ? highs.median_ms : HIGHS_LIMIT_S * 1000;
  const ratio = highs_ms / ours.median_ms;
  const ratioText = `${highs.proved ? "" : "at least "}${figure(ratio)}`;
  const open = highs.best === null ? "nothing found" : `gap ${figure(100 * highs.gap)}%`;
  const times = [...timeCells(ours), `${figure(highs_ms)}${highs.proved ? "" : ` (${open})`}`];
  const memory = [mebibytes(ours.peak_bytes), mebibytes(highs.peak_bytes)];
  return { name, highs_ms, model: highs.model, bound: highs.bound, ratio, ratioText, cells: [code(name), optimum.toFixed(6), ...times, ratioText, ...memory] };
}

/** @type {(unit: string) => string[]} */
export const contestHeadings = (unit) => ["study", `optimum (${unit})`, "ours (ms)", "first call (ms)", "HiGHS (ms)", "ratio", "our memory (MiB)", "HiGHS's (MiB)"];

/** @type {(trials: Trials, name: string) => ReturnType<typeof contest>} */
export function coordinationContest(trials, name) {
  const study = example(name);
  const ours = trials.wasm(name, { job: "coordinate", study });
  /** @type {string} */
  const compact = trials.solver.run({ job: "lp", study });
  return contest(trials, name, { ours, optimum: ours.result.total_time_s, models: { compact, binary: binaryModel(study) } });
}

/**
 * Under the rules of practice HiGHS seldom gets further than a bound. So it must also reach our total when it is given our
 * curves, pickups and links.
 * @type {(trials: Trials, name: string, ours: import("./trials/index.mjs").Timing) => ReturnType<typeof contest>}
 */
export function practiceContest(trials, name, ours) {
  const job = { job: "lp_at_points", study: example(name), time_limit_s: TIME_TO_PROVE_S, ...ONCE };
  const [compact, optimum] = [String(trials.native(name, job).result), ours.result.total_time_s];
  const contested = contest(trials, name, { ours, optimum, models: { compact } });
  const dials = trials.highs(`the time dials of ${name}`, withChoicesOf(compact, ours.result), TIME_TO_PROVE_S);
  if (!dials.proved) throw new Error(`HiGHS did not prove the time dials of ${name}.`);
  confirm(name, optimum, dials);
  return contested;
}

/** @type {(trials: Trials, name: string) => ReturnType<typeof contest>} */
export function placementContest(trials, name) {
  const study = example(name);
  const ours = trials.wasm(name, { job: "place", study });
  return contest(trials, name, { ours, optimum: ours.result[`${ours.result.objective}_h`], models: { path: placementModel(study) } });
}
