//! A canvas that keeps a chart drawn at its own size, the screen's sharpness and the theme's colours.

use leptos::ev::{MouseEvent, PointerEvent};
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use tripwise_report::chart::{Ink, Scene, Target};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, MediaQueryList};

use super::drag::{Grip, Handling};
use super::picture_files::PictureFiles;
use super::size::watch_size;
use crate::shell::theme::Theme;
use crate::words::t;

/// Backend units to a CSS pixel; see [`Scene::draw`].
const OVERSAMPLING: f64 = 8.0;
/// How many `--series-N` colours the style sheet has.
const SERIES_COLOURS: usize = 6;

/// `scene` lays the chart out for a width and height, and is called again when a signal that it reads
/// changes. `description` stands in for the picture in a screen reader, whose user chooses in the
/// chart's table what `on_choose` is told of here. With `handling`, lines can be dragged.
#[component]
pub fn ChartCanvas(
    scene: Callback<(f64, f64), Scene>,
    description: Signal<String>,
    on_choose: Callback<Target>,
    #[prop(optional)] handling: Option<Handling>,
) -> impl IntoView {
    let (frame, canvas) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let size = watch_size(frame);
    let scene = Memo::new(move |_| scene.run(size.get()));
    let at = |event: &MouseEvent| (f64::from(event.offset_x()), f64::from(event.offset_y()));
    let target_under =
        move |event: &MouseEvent| scene.with_untracked(|scene| scene.target_at(at(event)).cloned());
    let grip_under = move |event: &PointerEvent| {
        let decade_px = scene.with_untracked(|scene| scene.decade_px_at(at(event)))?;
        let target = target_under(event)?;
        handling?.can_drag.run(target.clone()).then(|| Grip::new(target, event, decade_px))
    };
    let (pointing, movable) = (RwSignal::new(false), RwSignal::new(false));
    let grip = StoredValue::new(None::<Grip>);
    // A grip that ends has had its say, so the click that follows it chooses nothing.
    let was_gripped = StoredValue::new(false);
    let on_down = move |event: PointerEvent| {
        if event.is_primary() && event.button() == 0 {
            grip.set_value(grip_under(&event));
            was_gripped.set_value(grip.read_value().is_some());
            if was_gripped.get_value() {
                // Without the capture, the drag merely stops at the chart's edge.
                let _ = event_target::<HtmlElement>(&event).set_pointer_capture(event.pointer_id());
            }
        }
    };
    let on_move = move |event: PointerEvent| {
        let drag = grip.write_value().as_mut().map(|grip| grip.follow(&event));
        match (drag, handling) {
            (Some(Some(drag)), Some(handling)) => handling.on_drag.run(Some(drag)),
            (Some(_), _) => {}
            (None, _) => {
                pointing.set(target_under(&event).is_some());
                movable.set(grip_under(&event).is_some());
            }
        }
    };
    let on_up = move |event: PointerEvent| {
        let ended = grip.write_value().take_if(|_| event.is_primary());
        match ended.zip(handling) {
            Some((ended, handling)) if ended.has_moved => handling.on_drag.run(None),
            Some((ended, _)) => on_choose.run(ended.target),
            None => {}
        }
    };
    let on_click = move |event: MouseEvent| {
        target_under(&event)
            .filter(|_| !was_gripped.get_value())
            .into_iter()
            .for_each(|target| on_choose.run(target));
    };
    keep_painted(canvas, scene, size);
    view! {
        <div class="chart" node_ref=frame>
            <canvas
                node_ref=canvas
                role="img"
                aria-label=move || description.get()
                aria-description=handling.map(|_| t("The arrow keys change the time dial and the pickup, and Shift takes ten steps."))
                class:pointing=move || pointing.get()
                class:movable=move || movable.get()
                tabindex=handling.map(|_| "0")
                on:pointerdown=on_down
                on:pointermove=on_move
                on:pointerup=on_up
                on:pointercancel=on_up
                // A finger on a line drags it; anywhere else it scrolls the page.
                on:touchstart=move |event| if grip.read_value().is_some() { event.prevent_default() }
                on:click=on_click
                on:keydown=move |event| if let Some(handling) = handling { handling.on_key.run(event) }
            ></canvas>
            <div class="chart-tools"><PictureFiles canvas scene size description file_name="chart" /></div>
        </div>
    }
}

/// Paints the scene whenever it, the size, the theme or the screen changes.
pub(super) fn keep_painted(canvas: NodeRef<Canvas>, scene: Memo<Scene>, size: ReadSignal<(f64, f64)>) {
    let screen_changed = Trigger::new();
    let theme = Theme::get();
    Effect::new(move |before: Option<()>| {
        theme.track();
        // The colours are read from the page, which may not have the new theme yet.
        if before.is_some() {
            request_animation_frame(move || screen_changed.notify());
        }
    });
    Effect::new(move |_: Option<[Option<MediaWatch>; 3]>| {
        screen_changed.track();
        let ratio = window().device_pixel_ratio();
        if let (Some(canvas), size @ (1.0.., 1.0..)) = (canvas.get(), size.get())
            && let Err(error) = scene.with(|scene| paint(&canvas, &canvas, scene, size, ratio))
        {
            leptos::logging::error!("{error:?}");
        }
        ["(prefers-color-scheme: dark)", "print", &format!("(resolution: {ratio}dppx)")]
            .map(|query| MediaWatch::new(query, screen_changed))
    });
}

/// Paints in the colours that the style sheet gives `themed`.
pub(super) fn paint(
    canvas: &HtmlCanvasElement,
    themed: &HtmlElement,
    scene: &Scene,
    size: (f64, f64),
    ratio: f64,
) -> Result<(), JsValue> {
    // Setting the size also clears the canvas and its transform.
    canvas.set_width((size.0 * ratio).round() as u32);
    canvas.set_height((size.1 * ratio).round() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("no 2D context")?.dyn_into()?;
    context.scale(ratio / OVERSAMPLING, ratio / OVERSAMPLING)?;
    context.set_line_join("round");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or("no 2D context")?;
    let mut known: Vec<(Ink, [u8; 3])> = Vec::new();
    let mut palette = |ink| match known.iter().find(|(other, _)| *other == ink) {
        Some(&(_, colour)) => colour,
        None => {
            let colour = theme_colour(themed, ink).unwrap_or([128; 3]);
            known.push((ink, colour));
            colour
        }
    };
    Ok(scene.draw(&mut backend, OVERSAMPLING, &mut palette)?)
}

/// Passes the custom property through `color`, which makes the browser resolve it to `rgb(r, g, b)`.
pub(super) fn theme_colour(element: &HtmlElement, ink: Ink) -> Option<[u8; 3]> {
    let property = match ink {
        Ink::Paper => "paper",
        Ink::Text => "text",
        Ink::SoftText => "text-soft",
        Ink::MinorGrid => "grid-minor",
        Ink::MajorGrid => "grid-major",
        Ink::Bad => "bad",
        Ink::Level(level) => &format!("level-{level}"),
        Ink::Series(series) => &format!("series-{}", series % SERIES_COLOURS),
    };
    HtmlElement::style(element).set_property("color", &format!("var(--{property})")).ok()?;
    let resolved = window().get_computed_style(element).ok()??.get_property_value("color").ok()?;
    let mut channels = resolved.split(['(', ',', ')']).filter_map(|part| part.trim().parse().ok());
    Some([channels.next()?, channels.next()?, channels.next()?])
}

/// Notifies a trigger whenever a media query changes its answer, until dropped.
struct MediaWatch {
    query: MediaQueryList,
    _on_change: Closure<dyn Fn()>,
}

impl MediaWatch {
    fn new(query: &str, changed: Trigger) -> Option<Self> {
        let query = window().match_media(query).ok()??;
        let on_change = Closure::<dyn Fn()>::new(move || changed.notify());
        query.set_onchange(Some(on_change.as_ref().unchecked_ref()));
        Some(Self { query, _on_change: on_change })
    }
}

impl Drop for MediaWatch {
    fn drop(&mut self) {
        self.query.set_onchange(None);
    }
}
