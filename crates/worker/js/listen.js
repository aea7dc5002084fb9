// Appended to wasm-bindgen's script, this makes a classic worker of the solver, of crates/files or of the page's module.
// The first message is the compiled module, answered by `ready`. Each later one is a job, answered by any
// number of `progress` and then `done` or `refused`. After `crashed` the worker must be replaced.

/** @param {MessageEvent<WebAssembly.Module | JobRequest>} event */
self.onmessage = ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) {
      wasm_bindgen.initSync({ module: data });
      self.postMessage({ kind: "ready" });
    } else {
      /** @param {unknown} result */
      const onProgress = (result) => self.postMessage({ kind: "progress", result });
      self.postMessage(wasm_bindgen.run(data.job, data.study, data.options, data.time_limit_s, onProgress, data.files));
    }
  } catch (error) {
    self.postMessage({ kind: "crashed", error: error instanceof Error ? error.message : String(error) });
  }
};

self.onmessageerror = () => {
  self.postMessage({ kind: "crashed", error: "the browser could not pass a message to the worker" });
};
