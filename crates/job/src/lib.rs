//! Runs one job for JavaScript, with a time limit and progress reports.

#[cfg(any(target_arch = "wasm32", test))]
mod pace;
#[cfg(target_arch = "wasm32")]
mod packed;
#[cfg(target_arch = "wasm32")]
mod request;

#[cfg(target_arch = "wasm32")]
pub use packed::{Packed, PackedFlows};
#[cfg(target_arch = "wasm32")]
pub use request::{Request, throw_panics};
