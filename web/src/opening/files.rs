//! Studies from files.

use std::pin::Pin;

use leptos::prelude::*;
use tripwise_editor::{Content, Entered};
use tripwise_solver::{InputError, Phrase, Study, phrase};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

use super::address;
use crate::app::{App, Notice, Workspace};
use crate::download::stem;
use crate::frames::own_frame;
use crate::host::message;
use crate::later;

type Arriving = Pin<Box<dyn Future<Output = Result<JsValue, JsValue>>>>;

enum Read {
    Own(Content),
    Network(Study),
}

/// `on_network` is called in the place of opening another program's network, so that it can be reviewed.
pub fn open(app: App, file: &File, on_network: Box<dyn FnOnce()>) {
    if file.size() > Study::MOST_BYTES as f64 {
        let cause = phrase!("The file is larger than {0} MiB.", Study::MOST_BYTES >> 20);
        return refuse(app, &file.name(), vec![cause]);
    }
    read(
        app,
        file.name(),
        Box::pin(JsFuture::from(file.array_buffer())),
        address::forget_study,
        Some(on_network),
    );
}

fn refuse(app: App, file_name: &str, causes: Vec<Phrase>) {
    let title = phrase!("“{0}” was not opened, and nothing has changed.", file_name);
    app.notice.set(Some(Notice { title, causes }));
}

/// Opens the study in `content` once that arrives, unless another has been asked for meanwhile. Whatever is
/// wrong with it is listed, and if it cannot be read the open study stays.
pub fn load(app: App, file_name: String, content: Arriving, on_opened: fn()) {
    read(app, file_name, content, on_opened, None);
}

fn read(
    app: App,
    file_name: String,
    content: Arriving,
    on_opened: fn(),
    on_network: Option<Box<dyn FnOnce()>>,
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
            Ok(Read::Own(Content::Unfinished(study, error))) => {
                let title = phrase!(
                    "“{0}” is open, but it cannot be solved until these errors are corrected.",
                    &file_name
                );
                app.open(study, file_name);
                on_opened();
                app.notice.set(Some(Notice { title, causes: error.phrases() }));
            }
            Ok(Read::Own(Content::Entered(entered))) => {
                app.open_entered(entered, file_name);
                on_opened();
            }
            Ok(Read::Own(Content::Study(study))) => {
                app.open(study, file_name);
                on_opened();
            }
            Ok(Read::Network(study)) => {
                if let Some(on_network) = on_network {
                    return on_network();
                }
                // Saving must not offer to overwrite the other program's file.
                app.open(study, format!("{}-study.json", stem(&file_name)));
                on_opened();
                app.workspace.set(Workspace::Network);
            }
            Err(causes) => refuse(app, &file_name, causes),
        }
    });
}

/// Reads a text or a buffer. A small, sound study of relays does not wait for the rest of the page.
async fn read_soonest(content: &JsValue) -> Option<Result<Read, InputError>> {
    const SMALL_BYTES: usize = 1 << 20;
    let bytes =
        content.as_string().map_or_else(|| js_sys::Uint8Array::new(content).to_vec(), String::into_bytes);
    let is_small = bytes.len() < SMALL_BYTES;
    if !is_small && let Some(entered) = read_in_steps(&bytes).await {
        return Some(Ok(Read::Own(Content::Entered(entered))));
    }
    let text = str::from_utf8(&bytes).ok().filter(|text| is_small && text.trim_start().starts_with('{'));
    match text.and_then(|text| serde_json::from_str::<Study>(text).ok()) {
        Some(study) if study.protection.is_some() && study.validate().is_ok() => {
            Some(Ok(Read::Own(Content::Study(study))))
        }
        _ => match later::with(|parts| (parts.read_network)(&bytes)).await?.await {
            Some(study) => Some(study.map(Read::Network)),
            None => later::with(|parts| (parts.read_file)(&bytes).map(Read::Own)).await,
        },
    }
}

/// `None` unless it is a sound study.
async fn read_in_steps(bytes: &[u8]) -> Option<Entered> {
    own_frame().await;
    let study = later::with(|parts| (parts.read_draft)(bytes)).await??;
    own_frame().await;
    let entered = Some(Entered::new(study)).filter(Entered::is_finished)?;
    own_frame().await;
    Some(entered)
}
