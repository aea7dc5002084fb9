//! The buttons that save a chart or diagram as it is shown.

use leptos::html::Canvas;
use leptos::prelude::*;
use tripwise_report::chart::Scene;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

use super::Notice;
use super::chart::{paint, theme_colour};
use crate::app::App;
use crate::shell::files::{download, download_blob, message, stem};
use crate::words::t;

/// Pixels of a PNG file to one of the page: about 300 to the inch.
const PNG_SCALE: f64 = 3.0;

#[component]
pub fn PictureFiles(
    canvas: NodeRef<Canvas>,
    scene: Memo<Scene>,
    size: ReadSignal<(f64, f64)>,
    description: Signal<String>,
    file_name: &'static str,
) -> impl IntoView {
    let app = App::get();
    let report = move |saved: Result<(), JsValue>| {
        if let Err(error) = saved {
            app.notice.try_set(Some(Notice {
                title: t("The picture was not saved."),
                causes: vec![message(&error)],
            }));
        }
    };
    let save_svg = move |_| {
        let Some(canvas) = canvas.get_untracked() else { return };
        let palette = |ink| theme_colour(&canvas, ink).unwrap_or([128; 3]);
        let svg = scene.with_untracked(|scene| scene.to_svg(&description.get_untracked(), &palette));
        report(download(&format!("{}.svg", stem(file_name)), "image/svg+xml", svg.as_bytes()));
    };
    let save_png = move || {
        let Some(shown) = canvas.get_untracked() else { return Ok(()) };
        let sheet: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
        scene.with_untracked(|scene| paint(&sheet, &shown, scene, size.get_untracked(), PNG_SCALE))?;
        let on_encoded = Closure::once_into_js(move |blob: Option<Blob>| {
            let blob = blob.ok_or_else(|| t("The browser could not make the image.").into());
            report(blob.and_then(|blob| download_blob(&format!("{}.png", stem(file_name)), &blob)));
        });
        sheet.to_blob(on_encoded.unchecked_ref())
    };
    view! {
        <button aria-label=t("Save as SVG") on:click=save_svg>"SVG"</button>
        <button aria-label=t("Save as PNG") on:click=move |_| report(save_png())>"PNG"</button>
    }
}
