//! The site's own files, whether they are on a server or inside the single file.

use wasm_bindgen_futures::JsFuture;

use crate::host;

/// The text of a file such as `examples/8-bus.json`, or why it could not be loaded.
pub async fn text(name: &str) -> Result<String, String> {
    let text = JsFuture::from(host::get().text(name)).await.map_err(|error| host::message(&error))?;
    Ok(text.as_string().unwrap_or_default())
}
