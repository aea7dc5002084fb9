//! Tables into the study, and the study and its results out of the page. The work is done by `crates/files`.

mod dialog;
mod export;
mod import;
mod sheet;

use serde::{Deserialize, Serialize};
use tripwise_solver::{Phrase, Study, phrase};
use wasm_bindgen::JsValue;
use web_sys::File;

use crate::worker::{Event, Solver};

pub use dialog::ImportDialog;
pub use export::{Export, ExportMenu, Subject};
pub use import::Import;

#[derive(Deserialize)]
#[serde(transparent)]
struct Untouched(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

/// Runs a job in place of the worker's last. `on_end` gets its result, or the causes of its failure.
fn ask(
    worker: &Solver,
    job: &str,
    (study, options): (&Study, &impl Serialize),
    files: &[File],
    on_end: impl Fn(Result<JsValue, Vec<Phrase>>) + 'static,
) {
    worker.run(job, study, options, f64::INFINITY, move |event| match event {
        Event::Progress(_) => {}
        Event::Done { result: Untouched(result), .. } => on_end(Ok(result)),
        Event::Refused(error) => on_end(Err(error.phrases())),
        Event::Crashed(cause) => on_end(Err(vec![phrase!("The work on the file stopped: {0}", cause)])),
    });
    worker.attach(files);
}
