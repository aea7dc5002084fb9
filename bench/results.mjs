// What a job's result says of its own quality.

import { figure } from "./markdown.mjs";

/** @typedef {import("./trials/index.mjs").Result} Result */

/** @type {(result: Result) => boolean} */
export const isProved = (result) => (result.front ?? [result]).every(({ status }) => status === "optimal" || status === "infeasible");

/**
 * How much better an answer could be, as a share of it; 1 without an answer or a bound. A front's is its worst point's.
 * @type {(result: Result, objective?: Result["objective"]) => number}
 */
export function gap(result, objective = result.objective) {
  if (isProved(result)) return 0;
  if (result.front) return Math.max(...result.front.map((point) => gap(point, objective)));
  const share = objective ? result.lower_bound_h / result[`${objective}_h`] : result.lower_bound_s / result.total_time_s;
  return Number.isFinite(share) ? 1 - share : 1;
}

/** @param {Result} result */
export const gapText = (result) => (isProved(result) ? "proved" : `${figure(100 * gap(result))}%`);
