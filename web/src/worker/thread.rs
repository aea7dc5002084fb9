//! One running worker, and the messages that it exchanges (see crates/worker/js/listen.js).

use js_sys::Reflect;
use serde::Serialize;
use tripwise_solver::InputError;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Worker;

use super::program::Program;
use crate::host::message;

#[derive(Serialize, Clone)]
pub struct Request {
    pub job: String,
    pub study: String,
    pub options: String,
    pub time_limit_s: f64,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub files: js_sys::Array,
}

/// What a run reports: any number of `Progress`, then one of the others.
pub enum Event<T> {
    /// The best result so far.
    Progress(T),
    Done {
        result: T,
        elapsed_s: f64,
    },
    Refused(InputError),
    /// The worker failed or could not be loaded, with the technical cause. The next run gets a new one.
    Crashed(String),
}

pub enum Message {
    Ready,
    Event(Event<JsValue>),
}

/// Dropping it terminates the worker.
pub struct Thread {
    worker: Worker,
    _listener: Closure<dyn Fn(web_sys::Event)>,
}

impl Thread {
    /// `receive` gets an error, with its cause, when the worker is of no further use.
    pub fn start(
        program: &Program,
        receive: impl Fn(Result<Message, String>) + 'static,
    ) -> Result<Self, String> {
        let not_started = |error| format!("the worker could not be started: {}", message(&error));
        let worker = Worker::new(&program.script_url).map_err(not_started)?;
        let listener = Closure::<dyn Fn(web_sys::Event)>::new(move |event: web_sys::Event| {
            receive(if event.type_() == "message" {
                read(&field(&event, "data"))
            } else {
                // It is reported here, so it need not also surface as an uncaught error of the page.
                event.prevent_default();
                Err(format!("the worker failed: {}", message(&field(&event, "message"))))
            });
        });
        let callback = Some(listener.as_ref().unchecked_ref());
        worker.set_onmessage(callback);
        worker.set_onmessageerror(callback);
        worker.set_onerror(callback);
        let thread = Self { worker, _listener: listener };
        thread.worker.post_message(&program.module).map_err(not_started)?;
        Ok(thread)
    }

    pub fn post(&self, request: &Request) -> Result<(), String> {
        serde_wasm_bindgen::to_value(request)
            .map_err(JsValue::from)
            .and_then(|request| self.worker.post_message(&request))
            .map_err(|error| format!("the job could not be sent to the worker: {}", message(&error)))
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        // Messages already on their way must not be taken for those of the next thread.
        self.worker.set_onmessage(None);
        self.worker.set_onmessageerror(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

fn read(data: &JsValue) -> Result<Message, String> {
    let text = |name| field(data, name).as_string().unwrap_or_default();
    let event = match text("kind").as_str() {
        "ready" => return Ok(Message::Ready),
        "progress" => Event::Progress(field(data, "result")),
        "done" => {
            let elapsed_s = field(data, "elapsed_s").as_f64().unwrap_or_default();
            Event::Done { result: field(data, "result"), elapsed_s }
        }
        "refused" => Event::Refused(
            serde_wasm_bindgen::from_value(field(data, "error"))
                .map_err(|error| format!("the solver's refusal cannot be read: {error}"))?,
        ),
        "crashed" => return Err(text("error")),
        kind => return Err(format!("the worker sent an unknown message \"{kind}\"")),
    };
    Ok(Message::Event(event))
}

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or(JsValue::UNDEFINED)
}
