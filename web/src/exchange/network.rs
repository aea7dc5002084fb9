//! Reading an OpenDSS circuit, or a pandapower or MATPOWER network. Each makes a new study.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_editor::Content;
use tripwise_sheets::{CircuitReview, RelayRule};
use tripwise_solver::{InputError, Phrase, Study};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use super::endings::{CIRCUIT_ENDINGS, has_ending};
use super::import::{Import, parsed};
use crate::app::Workspace;
use crate::download::stem;
use crate::later::NetworkReading;
use crate::opening::address;
use crate::words::{Language, verbatim};
use crate::worker::Solver;

/// `None` if the files hold no network.
fn reviewed(result: Result<JsValue, Vec<Phrase>>) -> Option<CircuitReview> {
    result.and_then(parsed).unwrap_or_else(|causes| {
        let error = InputError::all(causes).unwrap_or_else(|| InputError::at("", verbatim(String::new())));
        Some(CircuitReview { masters: Vec::new(), outcome: Err(error) })
    })
}

/// The study that a file gives under the usual rule, if it is another program's network.
pub fn read_network(bytes: &[u8]) -> NetworkReading {
    let parts = Content::is_foreign(bytes).then(|| js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)));
    let file = parts.and_then(|parts| File::new_with_u8_array_sequence(&parts, "").ok());
    let Some(file) = file else { return Box::pin(async { None }) };
    let (worker, options) =
        (Solver::for_files(), (None::<String>, RelayRule::Usual, Language::current().tag()));
    let answer = js_sys::Promise::new(&mut |resolve, _| {
        // A failure leaves the file to be read as a study, which names its faults.
        worker.ask("network", (&Study::default(), &options), std::slice::from_ref(&file), move |result| {
            drop(resolve.call1(&JsValue::NULL, &result.unwrap_or(JsValue::NULL)));
        });
    });
    Box::pin(async move {
        let text = JsFuture::from(answer).await.ok();
        drop(worker);
        Some(parsed::<Option<CircuitReview>>(text?).ok()??.outcome)
    })
}

impl Import {
    pub(super) fn has_scripts(self) -> bool {
        self.files.read().iter().any(|file| has_ending(file, CIRCUIT_ENDINGS))
    }

    pub(super) fn is_circuit(self) -> bool {
        self.has_scripts() || self.has_network.get()
    }

    /// Files that turn out to hold no network go on to be read as tables.
    pub(super) fn review_circuit(self, worker: &Solver, files: &[File]) {
        let job = if self.has_scripts() { "circuit" } else { "network" };
        let options = (self.master.get(), self.rule.get(), Language::current().tag());
        worker.ask(job, (&Study::default(), &options), files, move |result| {
            let is_unread = job == "network" && result.is_err() && !self.has_network.get_untracked();
            let Some(review) = reviewed(result).filter(|_| !is_unread) else {
                self.has_network.set(false);
                return self.has_tables.set(true);
            };
            self.review.set(None);
            self.circuit.set(Some(Arc::new(review)));
            self.has_network.set(job == "network");
            self.is_busy.set(false);
        });
    }

    pub(super) fn accept_circuit(self) {
        let Some(review) = self.circuit.get_untracked().filter(|_| !self.is_busy.get_untracked()) else {
            return;
        };
        let Ok(study) = review.outcome.clone() else { return };
        let file_name = match review.masters.first().filter(|_| self.has_network.get_untracked()) {
            // Saving must not offer to overwrite the other program's file.
            Some(name) => format!("{}-study.json", stem(name)),
            None => format!("{}.json", study.name),
        };
        let app = self.app;
        self.close();
        app.notice.set(None);
        let _ = app.begin_opening();
        app.workspace.set(Workspace::Network);
        app.open(study, file_name);
        address::forget_study();
    }
}
