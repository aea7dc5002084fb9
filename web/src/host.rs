//! What surrounds this instance of the page: a tab, a frame or an element (see web/js/mount.js).

use std::cell::OnceCell;

use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;
    #[wasm_bindgen(method, getter)]
    pub fn root(this: &Host) -> web_sys::HtmlElement;
    #[wasm_bindgen(method, getter)]
    fn place(this: &Host) -> String;

    /// One of the site's files.
    #[wasm_bindgen(method)]
    pub fn text(this: &Host, name: &str) -> Promise;
    /// The `script_url` and the `module` of a worker.
    #[wasm_bindgen(method)]
    pub fn program(this: &Host, name: &str) -> Promise;
    /// Fetches what the first result did without.
    #[wasm_bindgen(method, js_name = fetchRest)]
    pub fn fetch_rest(this: &Host);

    /// Is fulfilled after the page has been drawn, for one caller at a time.
    #[wasm_bindgen(method, js_name = ownFrame)]
    pub fn own_frame(this: &Host) -> Promise;

    /// Shows a page of the manual.
    #[wasm_bindgen(method)]
    pub fn help(this: &Host, page: &str) -> Promise;

    /// A link to this page with the study in it, or `null` if that would be too long.
    #[wasm_bindgen(method, js_name = linkTo)]
    pub fn link_to(this: &Host, study: &str, workspace: &str) -> Promise;
    /// The text of the study in such a link, or `null` if the link is damaged.
    #[wasm_bindgen(method, js_name = studyIn)]
    pub fn study_in(this: &Host, packed: &str) -> Promise;
    /// Opens the browser's print dialog for a report.
    #[wasm_bindgen(method, catch)]
    pub fn print(this: &Host, html: &str) -> Result<(), JsValue>;
    /// Reloads with the release that is waiting.
    #[wasm_bindgen(method)]
    pub fn update(this: &Host);
    #[wasm_bindgen(method)]
    fn report(this: &Host, kind: &str, result: &JsValue);
}

thread_local! {
    // Each page has a wasm instance to itself.
    static HOST: OnceCell<Host> = const { OnceCell::new() };
}

pub fn set(host: Host) {
    HOST.with(|cell| drop(cell.set(host)));
}

pub fn get() -> Host {
    HOST.with(|cell| cell.get().cloned()).expect("the page is mounted")
}

/// Inside someone else's page, where nothing is stored and results are reported.
pub fn is_embedded() -> bool {
    get().place() != "tab"
}

/// An element shares its document with others, so the address and the keyboard are not its own.
pub fn owns_document() -> bool {
    get().place() != "element"
}

/// Tells an embedding page of a result. `kind` is the name of the command that gives the same.
pub fn report(kind: &str, result: &impl Serialize) {
    if is_embedded()
        && let Ok(result) = result.serialize(&serde_wasm_bindgen::Serializer::json_compatible())
    {
        get().report(kind, &result);
    }
}

/// The message of something that JavaScript threw.
pub fn message(error: &JsValue) -> String {
    match error.dyn_ref::<js_sys::Error>() {
        Some(error) => error.message().into(),
        None => error.as_string().unwrap_or_default(),
    }
}
