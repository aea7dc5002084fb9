//! A job's arguments, and its outcome as JavaScript gets it.

use js_sys::Function;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tripwise_solver::{InputError, Monitor, Study};
use wasm_bindgen::prelude::*;

use crate::pace::Pace;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn now_ms() -> f64;
}

/// Left alone, a panic reaches JavaScript as a bare "unreachable". The instance is unusable afterwards.
pub fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

pub struct Request<'a> {
    pub study: Result<Study, InputError>,
    /// JSON text.
    pub options: &'a str,
    pub time_limit_s: f64,
    /// Gets the best result so far.
    pub on_progress: &'a Function,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Outcome<T> {
    Done {
        result: T,
        elapsed_s: f64,
    },
    /// The last two are the error and its causes in English.
    Refused {
        error: InputError,
        message: String,
        causes: Vec<String>,
    },
}

impl Request<'_> {
    /// The [`Outcome`] as an object. Unreadable options throw.
    pub fn answer<O: DeserializeOwned, T: Serialize + Clone>(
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
        let outcome = match self.study.and_then(|study| solve(&study, &options, &mut pace)) {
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
    Ok(value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false))?)
}
