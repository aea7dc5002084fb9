//! The jobs of import and export, which give one result and no progress.

use serde::{Deserialize, Serialize};
use tripwise_solver::{Phrase, Study, phrase};
use wasm_bindgen::JsValue;
use web_sys::File;

use super::{Event, Solver};

#[derive(Deserialize)]
#[serde(transparent)]
struct Untouched(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

impl Solver {
    /// Runs a job in place of the worker's last. `on_end` gets its result, or the causes of its failure.
    pub fn ask(
        &self,
        job: &str,
        (study, options): (&Study, &impl Serialize),
        files: &[File],
        on_end: impl Fn(Result<JsValue, Vec<Phrase>>) + 'static,
    ) {
        self.run(job, study, options, f64::INFINITY, move |event| match event {
            Event::Progress(_) => {}
            Event::Done { result: Untouched(result), .. } => on_end(Ok(result)),
            Event::Refused(error) => on_end(Err(error.phrases())),
            Event::Crashed(cause) => on_end(Err(vec![phrase!("The work on the file stopped: {0}", cause)])),
        });
        self.attach(files);
    }
}
