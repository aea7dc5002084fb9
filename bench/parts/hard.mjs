import { readFileSync } from "node:fs";
import { code, figure, mebibytes, timeCells } from "../markdown.mjs";
import { practiceMesh } from "../mesh.mjs";
import { radialPlant } from "../plant.mjs";
import { gap, gapText, isProved } from "../results.mjs";
import { example } from "../studies.mjs";
import { OUR_LIMIT_S } from "../trials/index.mjs";

/**
 * @typedef {import("../trials/index.mjs").Timing} Timing
 *
 * @typedef {object} Aim a proof within the time limit, unless it allows a gap or names a total
 * @property {string} job
 * @property {(name: string) => string} [study] if it is not in `bench/hard`
 * @property {number} [most_gap]
 * @property {number} [most_total_s]
 * @property {number} [most_s] of the first call
 */

/** How many times the native time each build is allowed. */
const ALLOWANCE = { native: 1, wasm: 2 };

/** @type {Record<string, Aim>} */
const AIMS = {
  "radial-500": { job: "coordinate", most_s: 1 },
  "radial-60": { job: "modernise", most_s: 1 },
  "8-bus-eight-curves": { job: "coordinate", most_s: 1 },
  "four-relays-continuous": { job: "coordinate", most_s: 1 },
  "feeder-500-budget": { job: "place", most_s: 1 },
  "finds-nothing": { job: "coordinate", most_total_s: 129.16 },
  "15-bus-three-faults": { job: "modernise", most_gap: 0.02 },
  "15-bus-all-outages": { job: "modernise", most_gap: 0.02 },
  "mesh-200": { job: "modernise", most_gap: 0.005 },
  "feeder-4000": { job: "place", most_gap: 0.001 },
  "feeder-100-front": { job: "investment", most_gap: 0.001 },
  substation: { job: "coordinate", study: example },
  "rural-feeder": { job: "coordinate", study: example },
  ring: { job: "coordinate", study: example, most_gap: 0.01 },
  "8-bus-practice": { job: "coordinate", study: example, most_gap: 0.01 },
  "8-bus-repair": { job: "repair", study: example },
  "mesh-42": { job: "coordinate", study: () => practiceMesh(1, "none"), most_gap: 0.01 },
  "mesh-42-outages": { job: "coordinate", study: () => practiceMesh(1, "lines"), most_gap: 0.01 },
  "plant-100": { job: "coordinate", study: () => radialPlant(100) },
  "plant-1000": { job: "coordinate", study: () => radialPlant(1000) },
};

/** @param {string} name */
const stored = (name) => readFileSync(new URL(`../hard/${name}.json`, import.meta.url), "utf8");

/** @type {(trials: import("../trials/index.mjs").Trials, name: string, build: "native" | "wasm") => Timing} */
export function hardTrial(trials, name, build) {
  const { job, study = stored } = AIMS[name];
  return trials[build](name, { job, study: study(name), time_limit_s: ALLOWANCE[build] * OUR_LIMIT_S });
}

/** @type {(aim: Aim, timing: Timing, build: "native" | "wasm") => boolean} */
function meets({ most_gap, most_total_s, most_s = Infinity }, { result, first_ms }, build) {
  if (most_total_s) return gap(result) < 1 && result.total_time_s <= most_total_s;
  return most_gap ? gap(result) <= most_gap : isProved(result) && first_ms <= ALLOWANCE[build] * most_s * 1000;
}

/** @type {(name: string, native: Timing) => import("../main.mjs").Target} */
function nativeTarget(name, native) {
  const { most_gap, most_total_s, most_s } = AIMS[name];
  const met = meets(AIMS[name], native, "native");
  if (most_total_s) {
    const total = native.result.total_time_s?.toFixed(2) ?? "no";
    return { target: `${code(name)} totals at most ${most_total_s} s, with a bound`, figure: `${total} s, with a gap of ${figure(100 * gap(native.result))}%`, met };
  }
  const aim = most_gap ? `within ${100 * most_gap}%` : `proved${most_s ? ` in under ${most_s} s` : ""}`;
  return { target: `${code(name)} is ${aim}`, figure: `${gapText(native.result)} in ${figure(native.first_ms)} ms`, met };
}

/** @type {(measured: { name: string, wasm: Timing }[]) => import("../main.mjs").Target} */
function wasmTarget(measured) {
  const missed = measured.filter(({ name, wasm }) => !meets(AIMS[name], wasm, "wasm")).map(({ name }) => code(name));
  const count = `${measured.length - missed.length} of ${measured.length}`;
  return { target: "wasm meets the same aims in twice the time", figure: missed.length > 0 ? `${count}; not ${missed.join(", ")}` : count, met: missed.length === 0 };
}

/** @type {(small: Timing, large: Timing) => import("../main.mjs").Target} */
function growthTarget(small, large) {
  const [time, memory] = [large.first_ms / small.first_ms, large.peak_bytes / small.peak_bytes];
  const target = "ten times the plant takes at most 15 times the time and 12 times the memory";
  return { target, figure: `${figure(time)} and ${figure(memory)}`, met: time <= 15 && memory <= 12 };
}

/** @type {import("../main.mjs").Part} */
export const hard = {
  name: "hard",
  title: "Hard studies",
  headings: ["study", "task", "gap", "native (ms)", "first call (ms)", "memory (MiB)", "gap in wasm", "wasm (ms)", "first call (ms)"],
  studies: Object.keys(AIMS),
  measure(trials, studies) {
    const measured = studies.map((name) => ({ name, native: hardTrial(trials, name, "native"), wasm: hardTrial(trials, name, "wasm") }));
    const [small, large] = ["plant-100", "plant-1000"].map((plant) => measured.find(({ name }) => name === plant)?.native);
    return {
      rows: measured.map(({ name, native, wasm }) => [
        code(name),
        AIMS[name].job,
        ...[gapText(native.result), ...timeCells(native), mebibytes(native.peak_bytes)],
        ...[gapText(wasm.result), ...timeCells(wasm)],
      ]),
      targets: [...measured.map(({ name, native }) => nativeTarget(name, native)), ...(small && large ? [growthTarget(small, large)] : []), wasmTarget(measured)],
    };
  },
};
