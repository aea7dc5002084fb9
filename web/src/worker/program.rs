//! Fetches and compiles the worker's code.
//!
//! The worker is a classic script in a blob, and is sent its module: workers from a URL and module workers
//! both fail on `file://` and in a sandboxed frame.

use js_sys::{Array, Promise, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Response, Url};

/// What the worker built along with this page answers in its handshake.
pub const VERSION: &str = match option_env!("TRIPWISE_BUILD") {
    Some(build) => build,
    None => env!("CARGO_PKG_VERSION"),
};

const LISTENER: &str = include_str!("../../../crates/worker/js/listen.js");

/// Which of the site's modules a worker runs.
#[derive(Clone, Copy, Default)]
pub enum Module {
    #[default]
    Solver,
    Files,
}

pub struct Program {
    pub script_url: String,
    pub module: JsValue,
}

impl Program {
    pub async fn load(module: Module) -> Result<Self, String> {
        let files = match module {
            Module::Solver => ["tripwise-worker.js", "tripwise-worker_bg.wasm"],
            Module::Files => ["tripwise-files.js", "tripwise-files_bg.wasm"],
        };
        let [bindings, wasm] = files.map(Download::start);
        let (bindings, wasm) = (bindings.bytes().await?, wasm.bytes().await?);
        // Not `compileStreaming`, which fails on a server that does not know the wasm media type.
        let module = JsFuture::from(WebAssembly::compile(&wasm))
            .await
            .map_err(|error| format!("the solver could not be compiled: {}", describe(&error)))?;

        let kind = BlobPropertyBag::new();
        kind.set_type("text/javascript");
        let parts = Array::of3(&bindings, &"\n".into(), &LISTENER.into());
        let script_url = Blob::new_with_str_sequence_and_options(&parts, &kind)
            .and_then(|script| Url::create_object_url_with_blob(&script))
            .map_err(|error| format!("the worker's script could not be made: {}", describe(&error)))?;
        Ok(Self { script_url, module })
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        let _ = Url::revoke_object_url(&self.script_url);
    }
}

/// A request that is under way from the moment it is made, so that two can overlap.
struct Download {
    file: &'static str,
    response: JsFuture,
}

impl Download {
    fn start(file: &'static str) -> Self {
        // The file names are the same in every build: the query keeps a cache from serving an old one.
        let response = match web_sys::window() {
            Some(window) => window.fetch_with_str(&format!("{file}?v={VERSION}")),
            None => Promise::reject(&"there is no window".into()),
        };
        Self { file, response: response.into() }
    }

    async fn bytes(self) -> Result<JsValue, String> {
        let body = async {
            let response: Response = self.response.await?.unchecked_into();
            if !response.ok() {
                return Err(format!("HTTP status {}", response.status()).into());
            }
            JsFuture::from(response.array_buffer()?).await
        };
        body.await.map_err(|error| format!("{} could not be loaded: {}", self.file, describe(&error)))
    }
}

/// The message of something that JavaScript threw.
pub fn describe(error: &JsValue) -> String {
    match error.dyn_ref::<js_sys::Error>() {
        Some(error) => error.message().into(),
        None => error.as_string().unwrap_or_else(|| "no cause was given".to_owned()),
    }
}
