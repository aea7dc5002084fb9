// build.mjs writes compiled.js from crates/worker.

/** The WebAssembly module. */
export const WASM_BASE64: string;

export type Outcome =
  | { kind: "done"; result: unknown }
  | {
      kind: "refused";
      error: { problems: { path: string; element: string | null }[]; truncated: boolean };
      message: string;
      causes: string[];
    };

export interface Bindings {
  initSync(source: { module: WebAssembly.Module }): void;
  run(job: string, study: string, options: string, timeLimitS: number, onProgress: (best: unknown) => void): Outcome;
}

/** Evaluates wasm-bindgen's script afresh, because each evaluation can hold only one instance. */
export function bindings(): Bindings;
