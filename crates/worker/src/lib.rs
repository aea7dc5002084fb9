//! The solver as a WebAssembly module. `js/listen.js` turns it into the page's worker.

#[cfg(target_arch = "wasm32")]
mod jobs;
