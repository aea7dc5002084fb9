// Runs each trial in a process of its own, so that none inherits another's compiled code or memory.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { loadSolver } from "./solver.mjs";

/**
 * @typedef {{ relay: string, curve: string, pickup_a: number, tms: number }} Setting
 *
 * @typedef {object} Result the fields of any job's result that the benchmark reads
 * @property {string} status
 * @property {number} total_time_s
 * @property {number} lower_bound_s
 * @property {"saidi" | "asidi"} objective
 * @property {number} saidi_h
 * @property {number} asidi_h
 * @property {number} lower_bound_h
 * @property {Result[]} front
 * @property {unknown[]} faults
 * @property {Setting[]} settings
 * @property {Setting[]} [earth_settings]
 * @property {{ fuse: string, link: string }[]} [fuses]
 * @property {number} breaches
 * @property {number} fewest
 *
 * @typedef {{ job: string, study: string, time_limit_s?: number, round?: number }} Job each round is timed afresh
 * @typedef {{ median_ms: number, first_ms: number, result: Result, first_sound_ms?: number | null, peak_bytes: number }} Timing
 *   all but the median are of the first call; the peak is NaN where the system does not tell it
 * @typedef {Timing & { idle_bytes: number }} WasmTiming
 * @typedef {{ median_ms: number, proved: boolean, best: number | null, bound: number | null, peak_bytes: number }} HighsTiming
 */

/** The page's own time limit, which a job has unless it names another. */
export const OUR_LIMIT_S = 10;

/** Calls are repeated for this long, and those that end after the warm-up count. */
const SCHEDULE = { warm_up_ms: 1000, measure_ms: 1500 };

/** For a job that is long enough to be timed by one call. */
export const ONCE = { warm_up_ms: 0, measure_ms: Number.EPSILON };

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {string} name */
const script = (name) => fileURLToPath(new URL(name, import.meta.url));

export class Trials {
  /** @type {Map<string, any>} Several tables need the same trial, and must show the same figure. */
  #done = new Map();

  /** @param {{ module: string, files: string, command: string, timer: string }} built the paths of the two wasm modules, `tripwise` and `tripwise-bench` */
  constructor(built) {
    this.built = built;
    /** For jobs that are not timed. */
    this.solver = loadSolver(built.module);
  }

  /**
   * @param {string} label
   * @param {string[]} commandLine
   * @param {object} request
   */
  #run(label, [program, ...args], request) {
    const input = JSON.stringify({ ...SCHEDULE, time_limit_s: OUR_LIMIT_S, ...request });
    const key = [program, ...args, input].join("\n");
    if (!this.#done.has(key)) {
      console.error(`  ${label}`);
      const { times_ms, peak_bytes, result, ...rest } = JSON.parse(execFileSync(program, args, { input, encoding: "utf8", maxBuffer: Infinity }));
      this.#done.set(key, { ...rest, median_ms: median(times_ms), peak_bytes: peak_bytes ?? NaN, result: result && JSON.parse(result) });
    }
    return this.#done.get(key);
  }

  /** @type {(name: string, job: Job) => WasmTiming} */
  wasm(name, job) {
    return this.#run(`${job.job} ${name} in wasm`, [process.execPath, script("wasm.mjs"), this.built.module], job);
  }

  /** @type {(name: string, job: Job) => Timing} */
  native(name, job) {
    return this.#run(`${job.job} ${name} natively`, [this.built.timer], job);
  }

  /** @type {(name: string, build: "native" | "wasm", files: Record<string, string>) => Timing} */
  opendss(name, build, files) {
    const program = build === "native" ? [this.built.timer] : [process.execPath, script("opendss.mjs"), this.built.files];
    return this.#run(`import ${name} (${build})`, program, { ...ONCE, master: Object.keys(files)[0], files });
  }

  /** @type {(args: string[]) => Timing} */
  command(args) {
    return this.#run(`the ${args[0]} command`, [this.built.timer], { program: this.built.command, args });
  }

  /** @type {(name: string, lp: string, time_limit_s: number) => HighsTiming} */
  highs(name, lp, time_limit_s) {
    // Without its quick first compiler, V8 runs optimised code from the start, even in a call that never returns to it.
    const node = [process.execPath, "--no-liftoff", "--no-wasm-lazy-compilation"];
    return this.#run(`HiGHS on ${name}`, [...node, script("highs.mjs")], { lp, time_limit_s });
  }
}
