/** The study and the options are JSON text. */
interface JobRequest {
  job: string;
  study: string;
  options: string;
  time_limit_s: number;
  /** Only crates/files takes any. */
  files: File[];
}

/** The exports of src/jobs.rs, as wasm-bindgen's script declares them. */
declare const wasm_bindgen: {
  initSync(source: { module: WebAssembly.Module }): void;
  run(job: string, study: string, options: string, timeLimitS: number, onProgress: (best: unknown) => void, files: File[]): unknown;
};
