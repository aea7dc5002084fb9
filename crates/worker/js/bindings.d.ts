/** The study and the options are JSON text. */
interface JobRequest {
  job: string;
  study: string;
  options: string;
  time_limit_s: number;
}

/** The exports of src/jobs.rs, as wasm-bindgen's script declares them. */
declare const wasm_bindgen: {
  initSync(source: { module: WebAssembly.Module }): void;
  version(): string;
  run(job: string, study: string, options: string, timeLimitS: number, onProgress: (best: unknown) => void): unknown;
};
