//! The code of a worker, which web/js/programs.js fetches and compiles once for the whole document.

use serde::Deserialize;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;

use crate::host::{self, message};

/// Which of the site's modules a worker runs.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Module {
    #[default]
    Solver,
    /// The page's own module: see `starter.rs`.
    Starter,
    Files,
}

#[derive(Deserialize)]
pub struct Program {
    pub script_url: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub module: JsValue,
}

impl Program {
    pub async fn load(module: Module) -> Result<Self, String> {
        let name = match module {
            Module::Solver => "solver",
            Module::Starter => "page",
            Module::Files => "files",
        };
        let program = JsFuture::from(host::get().program(name)).await.map_err(|error| message(&error))?;
        serde_wasm_bindgen::from_value(program).map_err(|error| error.to_string())
    }
}
