//! The address's fragment, as `#key=value&key=value`. For an element there is none.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::host;

fn parts() -> Vec<String> {
    let hash = location().hash().ok().filter(|_| host::owns_document()).unwrap_or_default();
    hash.trim_start_matches('#').split('&').filter(|part| !part.is_empty()).map(str::to_owned).collect()
}

fn value_of<'a>(key: &str, part: &'a str) -> Option<&'a str> {
    part.strip_prefix(key)?.strip_prefix('=')
}

pub fn get(key: &str) -> Option<String> {
    parts().iter().find_map(|part| value_of(key, part)).map(str::to_owned)
}

/// Unlike assigning the hash, this fires no event. A sandbox may refuse it, which costs only the bookmark.
pub fn set(key: &str, value: Option<&str>) {
    if get(key).as_deref() == value || !host::owns_document() {
        return;
    }
    let mut parts = parts();
    parts.retain(|part| value_of(key, part).is_none());
    parts.extend(value.map(|value| format!("{key}={value}")));
    parts.sort();
    let hash = format!("#{}", parts.join("&"));
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&hash)));
}

/// Takes the example or the shared study out of the address, once another is open.
pub fn forget_study() {
    set("example", None);
    set("study", None);
}
