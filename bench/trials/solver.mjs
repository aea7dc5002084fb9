// A worker's module, loaded as the page's worker loads it.

import { readFileSync } from "node:fs";

const JOBS_WITH_OPTIONS = ["coordinate", "modernise", "place"];

/** @param {string} path of the module, with wasm-bindgen's script beside it */
export function loadModule(path) {
  const bindings = new Function(`${readFileSync(path.replace(/wasm$/, "js"), "utf8")}\nreturn wasm_bindgen;`)();
  /** @type {{ memory: WebAssembly.Memory }} */
  const { memory } = bindings.initSync({ module: new WebAssembly.Module(readFileSync(path)) });
  return { bindings, memory };
}

/** @param {string} path */
export function loadSolver(path) {
  const { bindings, memory } = loadModule(path);
  return {
    /** WebAssembly memory never shrinks, so this is also the peak. */
    memoryBytes: () => memory.buffer.byteLength,
    /**
     * @template [T=import("./index.mjs").Result]
     * @param {{ job: string, study: string, time_limit_s?: number }} job
     * @param {object} [options]
     * @param {(best: T) => void} [onProgress]
     * @returns {T}
     */
    run({ job, study, time_limit_s = Infinity }, options, onProgress = () => {}) {
      const defaults = JOBS_WITH_OPTIONS.includes(job) ? "{}" : "null";
      const outcome = bindings.run(job, study, options ? JSON.stringify(options) : defaults, time_limit_s, onProgress);
      if (outcome.kind !== "done") throw new Error(outcome.message);
      return outcome.result;
    },
  };
}
