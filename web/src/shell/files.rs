//! Studies to and from files.

use std::pin::Pin;
use std::time::Duration;

use leptos::prelude::*;
use tripwise_editor::Entered;
use tripwise_sheets::{decode, import_network};
use tripwise_solver::{InputError, Phrase, Study, phrase};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, File, FileList, Url};

use super::examples;
use crate::app::{App, Workspace};
use crate::exchange::Import;
use crate::host::message;
use crate::later;
use crate::widgets::Notice;
use crate::words::verbatim;

/// The endings of the files that are taken for tables. The last two only get advice on how to save them.
pub const TABLE_ENDINGS: &str = ".csv,.tsv,.tab,.txt,.xlsx,.xlsm,.xls,.ods";

/// What a file holds.
pub enum Content {
    Study(Study),
    Unfinished(Study, InputError),
    /// Saved by the page with its unfinished cells, which the tables mark.
    Entered(Entered),
    /// Another program's network, with the notes of its import.
    Network(Study, Vec<Phrase>),
}

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect()
}

/// A file's name without its ending.
pub fn stem(file_name: &str) -> &str {
    file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem)
}

/// Opens a lone study, and offers anything else for import.
pub fn take(app: App, import: Import, files: Vec<File>) {
    let is_table =
        |file: &File| TABLE_ENDINGS.split(',').any(|ending| file.name().to_lowercase().ends_with(ending));
    match files.as_slice() {
        [] => {}
        [file] if !is_table(file) && !import.is_open.get_untracked() => open(app, file),
        _ => import.add(files),
    }
}

fn open(app: App, file: &File) {
    if file.size() > Study::MOST_BYTES as f64 {
        let cause = phrase!("The file is larger than {0} MiB.", Study::MOST_BYTES >> 20);
        return refuse(app, &file.name(), vec![cause]);
    }
    load(app, file.name(), Box::pin(JsFuture::from(file.array_buffer())), examples::leave);
}

fn refuse(app: App, file_name: &str, causes: Vec<Phrase>) {
    let title = phrase!("“{0}” was not opened, and nothing has changed.", file_name);
    app.notice.set(Some(Notice { title, causes }));
}

/// Opens the study in `content` once that arrives, unless another has been asked for meanwhile. Whatever is
/// wrong with it is listed, and if it cannot be read the open study stays.
pub fn load(
    app: App,
    file_name: String,
    content: Pin<Box<dyn Future<Output = Result<JsValue, JsValue>>>>,
    on_opened: fn(),
) {
    app.notice.set(None);
    let is_latest = app.begin_opening();
    spawn_local(async move {
        let study = match content.await {
            Ok(content) => read_soonest(&content).await.map(|read| read.map_err(|error| error.phrases())),
            Err(error) => Some(Err(vec![phrase!("It could not be read: {0}", message(&error))])),
        };
        let Some(study) = study.filter(|_| is_latest()) else { return };
        match study {
            Ok(Content::Unfinished(study, error)) => {
                let title =
                    phrase!("“{0}” is open, but it cannot be solved until these are mended.", &file_name);
                app.open(study, file_name);
                on_opened();
                app.notice.set(Some(Notice { title, causes: error.phrases() }));
            }
            Ok(Content::Entered(entered)) => {
                app.open_entered(entered, file_name);
                on_opened();
            }
            Ok(Content::Study(study)) => {
                app.open(study, file_name);
                on_opened();
            }
            Ok(Content::Network(study, notes)) => {
                // Saving must not offer to overwrite the other program's file.
                app.open(study, format!("{}-study.json", stem(&file_name)));
                app.import_notes.set(notes);
                on_opened();
                app.workspace.set(Workspace::Network);
            }
            Err(causes) => refuse(app, &file_name, causes),
        }
    });
}

/// Reads a text or a buffer. A small, sound study of relays does not wait for the rest of the page.
async fn read_soonest(content: &JsValue) -> Option<Result<Content, InputError>> {
    const SMALL_BYTES: usize = 1 << 20;
    let bytes =
        content.as_string().map_or_else(|| js_sys::Uint8Array::new(content).to_vec(), String::into_bytes);
    let text = str::from_utf8(&bytes)
        .ok()
        .filter(|text| text.len() < SMALL_BYTES && text.trim_start().starts_with('{'));
    match text.and_then(|text| serde_json::from_str::<Study>(text).ok()) {
        Some(study) if study.protection.is_some() && study.validate().is_ok() => {
            Some(Ok(Content::Study(study)))
        }
        _ => later::with(|parts| (parts.read_file)(&bytes)).await,
    }
}

pub fn read(bytes: &[u8]) -> Result<Content, InputError> {
    if let Some(imported) = import_network(bytes) {
        return imported.map(|imported| Content::Network(imported.study, imported.notes));
    }
    Study::from_bytes(bytes).map(Content::Study).or_else(|error| {
        let text = decode(bytes);
        match Study::draft_from_json(&text) {
            // Any other error is one of the file itself, such as its encoding.
            Ok(draft) if draft.validate().as_ref() == Err(&error) => Ok(Content::Unfinished(draft, error)),
            _ => Entered::from_unfinished(&text).unwrap_or(Err(error)).map(Content::Entered),
        }
    })
}

pub fn save(app: App) {
    if let Some(text) = untrack(|| app.saved_text())
        && let Err(error) = download(&app.file_name(), "application/json", text.as_bytes())
    {
        app.notice.set(Some(Notice {
            title: phrase!("The study was not saved."),
            causes: vec![verbatim(message(&error))],
        }));
    }
}

pub fn download(file_name: &str, media_type: &str, content: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(content));
    download_blob(file_name, &Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)
}

pub fn download_blob(file_name: &str, blob: &Blob) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let link: web_sys::HtmlAnchorElement = document().create_element("a")?.dyn_into()?;
    link.set_href(&url);
    link.set_download(file_name);
    link.click();
    // The browser reads the blob some time after the click.
    set_timeout(move || drop(Url::revoke_object_url(&url)), Duration::from_secs(60));
    Ok(())
}
