//! What the user said of earlier sheets, by their signatures, for the next ones of the same layout.

use std::collections::BTreeMap;

use tripwise_sheets::{Choice, ReviewedSheet};
use wasm_bindgen::prelude::*;

const STORAGE_KEY: &str = "tripwise-import-choices";
const MOST_KEPT: usize = 100;
/// Of one choice as JSON.
const MOST_BYTES: usize = 20_000;

// Both throw where storage is refused or full, and then nothing is remembered.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = getItem)]
    fn get_item(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = setItem)]
    fn set_item(key: &str, value: &str) -> Result<(), JsValue>;
}

/// The latest first.
fn stored() -> Vec<(String, Choice)> {
    serde_json::from_str(&get_item(STORAGE_KEY).ok().flatten().unwrap_or_default()).unwrap_or_default()
}

fn replace(signature: &str, choice: Choice) {
    let mut all = stored();
    all.retain(|(known, _)| known != signature);
    if choice != Choice::default()
        && serde_json::to_string(&choice).is_ok_and(|json| json.len() <= MOST_BYTES)
    {
        all.insert(0, (signature.to_owned(), choice));
    }
    all.truncate(MOST_KEPT);
    let _ = set_item(STORAGE_KEY, &serde_json::to_string(&all).unwrap_or_default());
}

pub fn all() -> BTreeMap<String, Choice> {
    stored().into_iter().collect()
}

pub fn forget(signature: &str) {
    replace(signature, Choice::default());
}

/// Keeps the choices of an import that was accepted.
pub fn keep(sheets: &[ReviewedSheet]) {
    for sheet in sheets {
        let mut choice = sheet.choice.clone().lasting();
        // Where one of two like sheets is left out, their layout does not say which.
        if sheets.iter().any(|other| other.signature == sheet.signature && other.is_read != sheet.is_read) {
            if !sheet.is_read {
                continue;
            }
            choice.is_read = None;
        }
        if choice.blocks.iter().all(|block| *block == Default::default()) {
            choice.blocks.clear();
        }
        if choice != Choice::default() {
            replace(&sheet.signature, choice);
        } else if sheet.is_remembered {
            forget(&sheet.signature);
        }
    }
}
