//! What JavaScript can call. A new job is one arm in [`run`].

use js_sys::Function;
use tripwise_job::{Packed, PackedFlows, Request};
use tripwise_report::library;
use tripwise_solver::{Study, adoption, coordination, feeder, modernisation, network, protection, repair};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    tripwise_job::throw_panics();
}

/// Runs a job and returns `{kind: "done", result, elapsed_s}` or, for a bad study,
/// `{kind: "refused", error, message, causes}`, of which the last two are the error and its causes in English.
///
/// The study and the options are JSON text, because reading them from objects would drop unknown fields
/// silently. `on_progress` gets the best result so far. An unknown job or unreadable options throw.
///
/// With `+practice` after the job's name, a study without the rules of practice gets the default ones.
#[wasm_bindgen]
pub fn run(
    job: &str,
    study: &str,
    options: &str,
    time_limit_s: f64,
    on_progress: &Function,
) -> Result<JsValue, JsValue> {
    let (job, study) = match job.strip_suffix("+practice") {
        Some(job) => (job, Study::from_json(study).map(Study::with_practice)),
        None => (job, Study::from_json(study)),
    };
    let request = Request { study, options, time_limit_s, on_progress };
    match job {
        "coordinate" => request.answer(coordination::coordinate),
        "coordinate_share" => request.answer(coordination::coordinate_share),
        "repair" => request.answer(|study, _: &(), pace| repair::repair(study, pace)),
        "change_front" => request.answer(|study, _: &(), pace| repair::change_front(study, pace)),
        "work_to" => request.answer(|study, settings: &Vec<_>, _| repair::work_to(study, settings)),
        "lp" => request.answer(|study, _: &(), _| coordination::lp_file(study)),
        "check" => request.answer(|study, _: &(), _| protection::check(study)),
        "survey" => request.answer(|study, _: &(), _| protection::NetworkFaults::of(study).map(Packed)),
        "faults" => request.answer(|study, _: &(), _| network::fault_table(study)),
        "known_faults" => request.answer(|study, _: &(), _| network::known_faults(study)),
        "flows" => request
            .answer(|study, (scenario, site): &(String, _), _| network::fault_flows(study, scenario, site)),
        "fault" => request.answer(|study, (scenario, site, options): &(String, _, _), _| {
            network::fault_flows_with(study, scenario, site, options)
        }),
        "packed_fault" => request.answer(|study, (scenario, site, options): &(String, _, _), _| {
            network::fault_flows_with(study, scenario, site, options).map(PackedFlows)
        }),
        "fault_levels" => request.answer(|study, _: &(), _| network::fault_levels(study)),
        "with_typical_data" => request.answer(|study, _: &(), _| network::with_typical_data(study)),
        "modernise" => request.answer(modernisation::modernise),
        "robustness" => {
            request.answer(|study, points: &Vec<_>, pace| modernisation::robustness(study, points, pace))
        }
        "reliability" => request.answer(|study, _: &(), _| feeder::reliability(study)),
        "place" => request.answer(feeder::place),
        "investment" => request.answer(|study, _: &(), pace| feeder::investment_front(study, pace)),
        "adopt" => request
            .answer(|study, devices: &Vec<_>, pace| adoption::adopt(study, devices, &library::stock(), pace)),
        _ => Err(JsError::new(&format!("there is no job named \"{job}\"")).into()),
    }
}
