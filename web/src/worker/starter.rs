//! The page's own module as a worker, for the first result.
//!
//! It holds the study's reader and the checker already, so adding the search costs far less than fetching
//! the solver. It is the first turn of the same search, compiled for size instead of speed, and only for a table in the papers' model.

use std::cell::Cell;

use js_sys::Function;
use tripwise_job::Request;
use tripwise_solver::{InputError, coordination, phrase};
use wasm_bindgen::prelude::*;

/// A larger study gains more from the quicker solver than it loses by waiting for it.
const MOST_BYTES: usize = 32_000;

thread_local! {
    static IS_RETIRED: Cell<bool> = const { Cell::new(false) };
}

/// From now on the solver is at hand.
pub fn retire_starter() {
    IS_RETIRED.set(true);
}

/// The study and the options are JSON. Text that only looks like one of these fields goes to the solver too.
pub fn suits(job: &str, study: &str, options: &str) -> bool {
    let is_plain =
        options.contains("\"exact\"") && !study.contains("\"network\"") && !study.contains("\"practice\"");
    job == "coordinate" && is_plain && study.len() <= MOST_BYTES && !IS_RETIRED.get()
}

/// Only the solver goes on from the first turn, or says why a study is infeasible.
pub fn falls_short(result: &JsValue) -> bool {
    js_sys::Reflect::get(result, &"status".into()).is_ok_and(|status| status != "optimal")
}

/// As `run` of `tripwise-worker`.
#[wasm_bindgen]
pub fn run(
    _job: &str,
    study: &str,
    options: &str,
    time_limit_s: f64,
    on_progress: &Function,
) -> Result<JsValue, JsValue> {
    let study = serde_json::from_str(study)
        .map_err(|error| InputError::at("", phrase!("The study cannot be read: {0}", error.to_string())));
    Request { study, options, time_limit_s, on_progress }.answer(|study, options, pace| {
        let unsuited = || Err(InputError::at("", phrase!("The study cannot be read: {0}", "starter")));
        coordination::coordinate_table(study, options, pace).unwrap_or_else(unsuited)
    })
}
