//! Studies to and from files.

use std::time::Duration;

use leptos::prelude::*;
use tripwise_sheets::import_network;
use tripwise_solver::{InputError, Phrase, Study, phrase};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, File, Url};

use super::examples;
use crate::app::{App, Workspace};
use crate::widgets::Notice;
use crate::words::{problems, say, t};

pub fn open(app: App, file: File) {
    load(app, file.name(), JsFuture::from(file.array_buffer()), examples::leave);
}

/// Opens the study in `content` once that arrives, unless another has been asked for meanwhile. Whatever is
/// wrong with it is listed, and the open study stays.
pub fn load(
    app: App,
    file_name: String,
    content: impl Future<Output = Result<JsValue, JsValue>> + 'static,
    on_opened: fn(),
) {
    app.notice.set(None);
    let is_latest = app.begin_opening();
    spawn_local(async move {
        let content = content.await;
        if !is_latest() {
            return;
        }
        let study = content
            .map_err(|error| vec![say(&phrase!("It could not be read: {0}", message(&error)))])
            .and_then(|content| read(&content).map_err(|error| problems(&error)));
        match study {
            Ok((study, None)) => {
                app.open(study, file_name);
                on_opened();
            }
            Ok((study, Some(notes))) => {
                // Saving must not offer to overwrite the other program's file.
                let stem = file_name.rsplit_once('.').map_or(&*file_name, |(stem, _)| stem);
                app.open(study, format!("{stem}-study.json"));
                app.import_notes.set(notes.iter().map(say).collect());
                on_opened();
                app.workspace.set(Workspace::Network);
            }
            Err(causes) => {
                let title = say(&phrase!("“{0}” was not opened, and nothing has changed.", file_name));
                app.notice.set(Some(Notice { title, causes }));
            }
        }
    });
}

/// The study in a text or a buffer, with the notes of its import if it is another program's network.
fn read(content: &JsValue) -> Result<(Study, Option<Vec<Phrase>>), InputError> {
    let bytes =
        content.as_string().map_or_else(|| js_sys::Uint8Array::new(content).to_vec(), String::into_bytes);
    match import_network(&bytes) {
        Some(imported) => imported.map(|imported| (imported.study, Some(imported.notes))),
        None => Ok((Study::from_json(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'))?, None)),
    }
}

pub fn save(app: App) {
    if let Some(text) = untrack(|| app.saved_text())
        && let Err(error) = download(&app.file_name(), "application/json", text.as_bytes())
    {
        app.notice.set(Some(Notice { title: t("The study was not saved."), causes: vec![message(&error)] }));
    }
}

pub fn download(file_name: &str, media_type: &str, content: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(content));
    let url =
        Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)?;
    let link: web_sys::HtmlAnchorElement = document().create_element("a")?.dyn_into()?;
    link.set_href(&url);
    link.set_download(file_name);
    link.click();
    // The browser reads the blob some time after the click.
    set_timeout(move || drop(Url::revoke_object_url(&url)), Duration::from_secs(60));
    Ok(())
}

pub fn message(error: &JsValue) -> String {
    error
        .dyn_ref::<js_sys::Error>()
        .map_or_else(|| error.as_string().unwrap_or_default(), |e| e.message().into())
}
