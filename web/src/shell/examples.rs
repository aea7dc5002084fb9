//! The built-in examples, and the address that names one.

use leptos::ev::hashchange;
use leptos::prelude::*;
use tripwise_solver::phrase;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use super::files;
use crate::app::App;
use crate::widgets::Notice;
use crate::words::{say, t};

const FIRST: &str = "8-bus";
const HASH_PREFIX: &str = "#example=";

/// Each example's file name and title.
pub fn all() -> Vec<(&'static str, String)> {
    vec![
        ("8-bus", t("8-bus, continuous dial")),
        ("8-bus-stepped", t("8-bus, stepped dial")),
        ("8-bus-outages", t("8-bus, every line outage")),
        ("15-bus", t("15-bus, continuous dial")),
        ("15-bus-stepped", t("15-bus, stepped dial")),
        ("15-bus-lowest-pickup", t("15-bus, lowest pickup")),
        ("15-bus-far-end", t("15-bus, close-in and far-end faults")),
        ("radial-plant", t("Radial plant, with settings in service to audit")),
        ("mesh-200-far-end", t("Mesh of 186 relays, far-end faults")),
        ("mesh-200-weighted", t("Mesh of 186 relays, weighted faults (a long search)")),
        ("mesh-1000", t("Mesh of 1,002 relays")),
    ]
}

/// Opens the example that the address names, now and whenever it changes.
pub fn follow_address(app: App) {
    let open_named = move || {
        let hash = location().hash().unwrap_or_default();
        hash.strip_prefix(HASH_PREFIX).is_some_and(|name| open(app, name))
    };
    if !open_named() {
        // Opening clears the notice, which here says why this is not the example that was asked for.
        let notice = app.notice.get_untracked();
        open(app, FIRST);
        app.notice.set(notice);
    }
    let listener = window_event_listener(hashchange, move |_| {
        open_named();
    });
    on_cleanup(move || listener.remove());
}

/// Opens an example, and names it in the address so that the page can be bookmarked.
pub fn choose(app: App, name: &str) {
    open(app, name);
    set_hash(&format!("{HASH_PREFIX}{name}"));
}

/// Takes the example out of the address, once another study is open.
pub fn leave() {
    if location().hash().is_ok_and(|hash| hash.starts_with(HASH_PREFIX)) {
        set_hash("#");
    }
}

/// Unlike assigning the hash, this fires no event. A sandbox may refuse it, which costs only the bookmark.
fn set_hash(hash: &str) {
    let _ =
        window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(hash)));
}

/// Whether there is an example of that name.
fn open(app: App, name: &str) -> bool {
    let known = all().iter().any(|(known, _)| *known == name);
    if known {
        let file_name = format!("{name}.json");
        files::load(app, file_name.clone(), fetch(format!("examples/{file_name}")), || ());
    } else {
        let title =
            say(&phrase!("There is no example named “{0}”. Choose one from the Examples menu.", name));
        app.notice.set(Some(Notice { title, causes: Vec::new() }));
    }
    known
}

async fn fetch(url: String) -> Result<JsValue, JsValue> {
    let response: Response = JsFuture::from(window().fetch_with_str(&url)).await?.dyn_into()?;
    if !response.ok() {
        return Err(format!("HTTP {}", response.status()).into());
    }
    JsFuture::from(response.text()?).await
}
