//! Studies to and from files.

use std::time::Duration;

use leptos::prelude::*;
use tripwise_solver::{Study, phrase};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, File, Url};

use super::examples;
use crate::app::App;
use crate::widgets::Notice;
use crate::words::{problems, say, t};

pub fn open(app: App, file: File) {
    load(app, file.name(), JsFuture::from(file.text()), examples::leave);
}

/// Opens the study in `text` once that arrives, unless another has been asked for meanwhile. Whatever is
/// wrong with it is listed, and the open study stays.
pub fn load(
    app: App,
    file_name: String,
    text: impl Future<Output = Result<JsValue, JsValue>> + 'static,
    on_opened: fn(),
) {
    app.notice.set(None);
    let is_latest = app.begin_opening();
    spawn_local(async move {
        let text = text.await;
        if !is_latest() {
            return;
        }
        let study =
            text.map_err(|error| vec![say(&phrase!("It could not be read: {0}", message(&error)))]).and_then(
                |text| Study::from_json(&text.as_string().unwrap_or_default()).map_err(|e| problems(&e)),
            );
        match study {
            Ok(study) => {
                app.open(study, file_name);
                on_opened();
            }
            Err(causes) => {
                let title = say(&phrase!("“{0}” was not opened, and nothing has changed.", file_name));
                app.notice.set(Some(Notice { title, causes }));
            }
        }
    });
}

pub fn save(app: App) {
    if let Some(study) = untrack(|| app.study())
        && let Err(error) = download(&app.file_name(), "application/json", study.to_json().as_bytes())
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
