//! JSON as Python writes it.

use std::borrow::Cow;

use serde_json::Value;

/// No device, curve or position is larger.
const MOST_OBJECT_BYTES: usize = 4 << 20;
/// Texts within texts, and the wrappers around them.
const MOST_WRAPPINGS: usize = 8;

/// Python writes `NaN` and `Infinity`, which are not JSON.
pub(super) fn strict(text: &str) -> Cow<'_, str> {
    let (mut mended, mut copied) = (String::new(), 0);
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            b'N' | b'I' if !is_quoted && at >= copied => {
                let words = [("NaN", "null"), ("Infinity", "1e300")];
                if let Some((word, json)) = words.into_iter().find(|(word, _)| text[at..].starts_with(word)) {
                    mended.extend([&text[copied..at], json]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(mended + &text[copied..]) }
}

/// `Null` if it is no JSON.
pub(super) fn decoded(json: &str) -> Value {
    let small = Some(json).filter(|json| json.len() <= MOST_OBJECT_BYTES);
    small.and_then(|json| serde_json::from_str(&strict(json)).ok()).unwrap_or_default()
}

/// A value without the wrappers that name its class, and without the texts that it is written into; and that class.
pub(super) fn plain(mut value: Value) -> (String, Value) {
    let mut class = String::new();
    for _ in 0..MOST_WRAPPINGS {
        value = match &mut value {
            Value::String(json) => decoded(json),
            Value::Object(wrapper) if wrapper.contains_key("_object") => {
                wrapper.get("_class").and_then(Value::as_str).unwrap_or_default().clone_into(&mut class);
                wrapper.remove("_object").unwrap_or_default()
            }
            _ => break,
        };
    }
    (class, value)
}

pub(super) fn number(value: &Value) -> Option<f64> {
    plain(value.clone()).1.as_f64()
}

pub(super) fn numbers(value: &Value) -> Option<Vec<f64>> {
    plain(value.clone()).1.as_array()?.iter().map(number).collect()
}
