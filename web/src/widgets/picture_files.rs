//! The buttons that save a chart or diagram as it is shown.

use leptos::html::Canvas;
use leptos::prelude::*;
use tripwise_report::chart::Scene;
use tripwise_solver::phrase;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, HtmlCanvasElement, HtmlElement};

use super::painting::{Palette, paint, theme_colour};
use crate::app::{App, Notice};
use crate::download::{download, download_blob, stem};
use crate::host::message;
use crate::later;
use crate::words::{t, verbatim};

/// Pixels of a PNG file to one of the page: about 300 to the inch.
const PNG_SCALE: f64 = 3.0;

/// A file ends up on white paper, whatever the page's theme.
fn in_light<T>(themed: &HtmlElement, draw: impl FnOnce() -> T) -> T {
    let style = HtmlElement::style(themed);
    let _ = style.set_property("color-scheme", "light");
    let drawn = draw();
    let _ = style.remove_property("color-scheme");
    drawn
}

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
                title: phrase!("The picture was not saved."),
                causes: vec![verbatim(message(&error))],
            }));
        }
    };
    let save_svg = move |_| {
        let Some(canvas) = canvas.get_untracked() else { return };
        let (scene, description) = (scene.get_untracked(), description.get_untracked());
        spawn_local(async move {
            let Some(to_svg) = later::with(|parts| parts.to_svg).await else { return };
            let palette = |ink| theme_colour(&canvas, ink).unwrap_or([128; 3]);
            let svg = in_light(&canvas, || to_svg(&scene, &description, &palette));
            report(download(&format!("{}.svg", stem(file_name)), "image/svg+xml", svg.as_bytes()));
        });
    };
    let save_png = move || {
        let Some(shown) = canvas.get_untracked() else { return Ok(()) };
        let sheet: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
        let mut palette = Palette::default();
        let colour = &mut |ink| palette.colour(&shown, ink);
        in_light(&shown, || paint(&sheet, &scene.read_untracked(), size.get_untracked(), PNG_SCALE, colour))?;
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
