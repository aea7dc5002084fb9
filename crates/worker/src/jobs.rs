//! What JavaScript can call. A new job is one arm in [`run`].

use js_sys::Function;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tripwise_solver::{InputError, Monitor, Study, coordination, feeder, modernisation, network, protection};
use wasm_bindgen::prelude::*;

use crate::pace::Pace;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn now_ms() -> f64;
}

/// Left alone, a panic reaches JavaScript as a bare "unreachable". The instance is unusable afterwards.
#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// Identifies the build, so that a page can tell whether this is the solver that it was built with.
#[wasm_bindgen]
pub fn version() -> String {
    option_env!("TRIPWISE_BUILD").unwrap_or(env!("CARGO_PKG_VERSION")).to_owned()
}

/// Runs a job and returns `{kind: "done", result, elapsed_s}` or, for a bad study,
/// `{kind: "refused", error, message, causes}`, of which the last two are the error and its causes in English.
///
/// The study and the options are JSON text, because reading them from objects would drop unknown fields
/// silently. `on_progress` gets the best result so far. An unknown job or unreadable options throw.
#[wasm_bindgen]
pub fn run(
    job: &str,
    study: &str,
    options: &str,
    time_limit_s: f64,
    on_progress: &Function,
) -> Result<JsValue, JsValue> {
    let request = Request { study, options, time_limit_s, on_progress };
    match job {
        "coordinate" => request.answer(coordination::coordinate),
        "lp" => request.answer(|study, _: &(), _| coordination::lp_file(study)),
        "check" => request.answer(|study, _: &(), _| protection::check(study)),
        "faults" => request.answer(|study, _: &(), _| network::fault_table(study)),
        "known_faults" => request.answer(|study, _: &(), _| known_faults(study)),
        "flows" => request
            .answer(|study, (scenario, site): &(String, _), _| network::fault_flows(study, scenario, site)),
        "modernise" => request.answer(modernisation::modernise),
        "robustness" => {
            request.answer(|study, points: &Vec<_>, pace| modernisation::robustness(study, points, pace))
        }
        "reliability" => request.answer(|study, _: &(), _| feeder::reliability(study)),
        "place" => request.answer(feeder::place),
        "investment" => request.answer(|study, _: &(), pace| feeder::investment_front(study, pace)),
        _ => Err(JsError::new(&format!("there is no job named \"{job}\"")).into()),
    }
}

/// As the command gives them: the network's faults or, where there is no network, the study's own list.
fn known_faults(study: &Study) -> Result<network::FaultTable, InputError> {
    let listed = study.protection.as_ref().and_then(|protection| protection.faults.as_ref());
    let (Some(listed), None) = (listed, &study.network) else { return network::fault_table(study) };
    let mut table = network::FaultTable::default();
    table.faults.clone_from(listed);
    Ok(table)
}

struct Request<'a> {
    study: &'a str,
    options: &'a str,
    time_limit_s: f64,
    on_progress: &'a Function,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Outcome<T> {
    Done { result: T, elapsed_s: f64 },
    Refused { error: InputError, message: String, causes: Vec<String> },
}

impl Request<'_> {
    fn answer<O: DeserializeOwned, T: Serialize + Clone>(
        self,
        solve: impl FnOnce(&Study, &O, &mut dyn Monitor<T>) -> Result<T, InputError>,
    ) -> Result<JsValue, JsValue> {
        let options = serde_json::from_str(self.options)
            .map_err(|error| JsError::new(&format!("the job's options cannot be read: {error}")))?;
        let mut failure = None;
        let mut pace = Pace::new(self.time_limit_s, now_ms, |best: &T| {
            failure = to_js(best).and_then(|best| self.on_progress.call1(&JsValue::NULL, &best)).err();
            failure.is_none()
        });
        let outcome = match Study::from_json(self.study).and_then(|study| solve(&study, &options, &mut pace))
        {
            Ok(result) => Outcome::Done { result, elapsed_s: pace.elapsed_s() },
            Err(error) => {
                let causes = error.problems.iter().map(|problem| problem.cause.to_string()).collect();
                Outcome::Refused { message: error.to_string(), causes, error }
            }
        };
        failure.map_or_else(|| to_js(&outcome), Err)
    }
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
