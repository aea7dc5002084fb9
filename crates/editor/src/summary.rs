//! What the list of recent studies shows of each.

use serde::Serialize;
use serde_json::Value;

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Summary {
    /// Of its record: the time of saving, a hyphen and a random number.
    pub key: String,
    pub name: String,
    pub file_name: String,
    pub workspace: String,
    pub saved_ms: f64,
    pub is_finished: bool,
}

impl Summary {
    /// Takes what it can from a record, whatever wrote or damaged it, so that its study can still be opened.
    pub fn read(key: String, record: &str) -> Self {
        let fields: Value = serde_json::from_str(record).unwrap_or_default();
        let text = |field: &str, otherwise: &str| fields[field].as_str().unwrap_or(otherwise).to_owned();
        let in_key_ms = || key.split('-').next()?.parse().ok().filter(|ms: &f64| ms.is_finite());
        Self {
            name: text("name", ""),
            file_name: text("file_name", "study.json"),
            workspace: text("workspace", ""),
            saved_ms: fields["saved_ms"].as_f64().or_else(in_key_ms).unwrap_or_default(),
            is_finished: fields["is_finished"].as_bool().unwrap_or(true),
            key,
        }
    }
}
