//! A drawing that can be panned and zoomed, and whose items can be chosen and carried.

use leptos::ev::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use tripwise_report::chart::{Camera, Extent, Point, Scene, Target, View};

use super::gesture::{Gesture, Motion};
use super::painting::keep_painted;
use super::picture_files::PictureFiles;
use super::size::watch_size;
use crate::words::t;

const ZOOM_STEP: f64 = 1.5;
const PAN_STEP_PX: f64 = 60.0;
const PHONE_PX: f64 = 480.0;
const FINGER_PX: f64 = 32.0;

/// An item on its way.
#[derive(Clone, PartialEq)]
pub struct Carry {
    pub item: Target,
    /// Where the pointer is, in the drawing's units.
    pub at: Point,
    /// What the scene has there.
    pub over: Option<Target>,
}

/// How the items of a diagram are moved.
#[derive(Clone, Copy)]
pub struct Carrying {
    pub can_carry: Callback<Target, bool>,
    /// Kept up to date during a drag, for the scene to draw.
    pub carried: RwSignal<Option<Carry>>,
    pub on_drop: Callback<Carry>,
}

/// `extent` is given the size of the sheet. `scene` draws what is in view. Both follow their signals. Diagrams that share
/// a `camera` move together. `on_choose` gets `None` for a click on nothing, and `reveal` is brought into sight
/// whenever it changes, and close up on `close_in`. `file_name` is that of its SVG file, and of its PNG file but for the ending.
#[component]
pub fn Diagram(
    extent: Callback<Point, Extent>,
    camera: RwSignal<Camera>,
    scene: Callback<View, Scene>,
    description: Signal<String>,
    file_name: &'static str,
    on_choose: Callback<Option<Target>>,
    reveal: Signal<Option<Point>>,
    #[prop(optional)] close_in: Option<Trigger>,
    #[prop(default = None)] carrying: Option<Carrying>,
) -> impl IntoView {
    let (frame, canvas) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let size = watch_size(frame);
    let sight = Memo::new(move |_| View::new(extent.run(size.get()), size.get(), camera.get()));
    let scene = Memo::new(move |_| scene.run(sight.get()));
    keep_painted(canvas, scene, size);
    let reveal = Memo::new(move |_| reveal.get().filter(|_| size.get().0 > 0.0));
    Effect::new(move || {
        let (Some(point), sight) = (reveal.get(), sight.get_untracked()) else { return };
        // A whole tree on a phone is an overview: its devices are too small to read or to carry.
        let is_cramped = carrying.is_some()
            && sight.size.0 < PHONE_PX
            && sight.unit_px.0 < FINGER_PX
            && camera.get_untracked() == Camera::default()
            && untrack(|| extent.run(sight.size)).stretches;
        if is_cramped {
            camera.set(sight.moved(sight.place(point), sight.middle(), 2.0));
        } else if let Some(there) = sight.revealing(point) {
            camera.set(there);
        }
    });
    Effect::new(move |before: Option<()>| {
        close_in.iter().for_each(Trigger::track);
        if let Some(point) = before.and_then(|()| reveal.get_untracked()) {
            camera.set(sight.get_untracked().close_to(point));
        }
    });

    let shift = move |from, to, factor| camera.set(sight.get_untracked().moved(from, to, factor));
    let step = move |(right, down): Point, factor| {
        let (x, y) = sight.get_untracked().middle();
        shift((x, y), (x - right * PAN_STEP_PX, y - down * PAN_STEP_PX), factor);
    };
    let pixel = |event: &MouseEvent| (f64::from(event.offset_x()), f64::from(event.offset_y()));
    let target_at = move |at| scene.with_untracked(|scene| scene.target_at(at).cloned());
    let item_at =
        move |at| target_at(at).filter(|item| carrying.is_some_and(|how| how.can_carry.run(item.clone())));
    let gesture = StoredValue::new(Gesture::default());
    let cursor = RwSignal::new("grab");
    let put_down = move || carrying.and_then(|how| Some((how, how.carried.try_update(Option::take)??)));
    let on_down = move |event: PointerEvent| {
        if event.button() == 0 {
            put_down();
            gesture.write_value().press(event.pointer_id(), pixel(&event), item_at(pixel(&event)));
            // Without the capture, the drag merely stops at the diagram's edge.
            let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        }
    };
    let on_move = move |event: PointerEvent| {
        let at = pixel(&event);
        let motion = gesture.write_value().follow(event.pointer_id(), at);
        match (motion, carrying) {
            (Motion::Shift { from, to, factor }, _) => shift(from, to, factor),
            (Motion::Carry(item), Some(how)) => {
                how.carried.set(Some(Carry {
                    item,
                    at: sight.get_untracked().under(at),
                    over: target_at(at),
                }));
            }
            (Motion::Hover, _) => {
                cursor.set(
                    item_at(at)
                        .map(|_| "move")
                        .or_else(|| target_at(at).map(|_| "pointer"))
                        .unwrap_or("grab"),
                );
            }
            _ => {}
        }
    };
    let on_up = move |event: PointerEvent| {
        let is_click = gesture.write_value().release(event.pointer_id());
        match put_down() {
            Some((how, carry)) => how.on_drop.run(carry),
            None if is_click => on_choose.run(target_at(pixel(&event))),
            None => {}
        }
    };
    let abandon = move || {
        gesture.set_value(Gesture::default());
        put_down().is_some()
    };
    let on_wheel = move |event: WheelEvent| {
        event.prevent_default();
        let turned_px =
            event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        shift(pixel(&event), pixel(&event), (-turned_px / 300.0).clamp(-1.0, 1.0).exp2());
    };
    let on_key = move |event: KeyboardEvent| {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" => step((-1.0, 0.0), 1.0),
            "ArrowRight" => step((1.0, 0.0), 1.0),
            "ArrowUp" => step((0.0, -1.0), 1.0),
            "ArrowDown" => step((0.0, 1.0), 1.0),
            "+" | "=" => step((0.0, 0.0), ZOOM_STEP),
            "-" => step((0.0, 0.0), 1.0 / ZOOM_STEP),
            "0" => camera.set(Camera::default()),
            "Escape" if abandon() => {}
            "Escape" => on_choose.run(None),
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div class="diagram">
            <div class="diagram-tools">
                <button aria-label=t("Zoom in") on:click=move |_| step((0.0, 0.0), ZOOM_STEP)>"+"</button>
                <button aria-label=t("Zoom out") on:click=move |_| step((0.0, 0.0), 1.0 / ZOOM_STEP)>"−"</button>
                <button on:click=move |_| camera.set(Camera::default())>{t("Fit")}</button>
                <PictureFiles canvas scene size description file_name />
            </div>
            <div class="chart" node_ref=frame style:cursor=move || cursor.get()>
                <canvas
                    node_ref=canvas
                    role="img"
                    tabindex="0"
                    aria-label=move || description.get()
                    aria-description=t("The arrow keys pan, plus and minus zoom, and 0 shows everything.")
                    on:pointerdown=on_down
                    on:pointermove=on_move
                    on:pointerup=on_up
                    on:pointercancel=move |_| { abandon(); }
                    on:wheel=on_wheel
                    on:keydown=on_key
                ></canvas>
            </div>
        </div>
    }
}
