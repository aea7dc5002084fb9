//! The bubble that shows a field's help. It is a popover, so no panel clips it.

use std::sync::atomic::{AtomicU32, Ordering};

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

/// The room left beside the field and at the window's edges.
const CLEAR_PX: f64 = 6.0;

/// Shown while its mark is pointed at, after a tap or click on that, and when Tab or F1 is pressed for its field.
#[derive(Clone, Copy)]
pub struct Tip {
    number: u32,
    bubble: NodeRef<Div>,
    is_pinned: StoredValue<bool>,
}

impl Tip {
    pub fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        Self { number, bubble: NodeRef::new(), is_pinned: StoredValue::new(false) }
    }

    /// For the control's `aria-describedby`: why its value was refused, while that is shown, and the help.
    pub fn described_by(self) -> String {
        format!("{} {}", self.refusal_id(), self.id())
    }

    pub fn refusal_id(self) -> String {
        format!("refusal-{}", self.number)
    }

    fn id(self) -> String {
        format!("help-{}", self.number)
    }

    /// The question mark. It is no stop for the keyboard or a screen reader, which get the help at the control.
    pub fn mark(self) -> AnyView {
        let on_click = move |event: MouseEvent| {
            // The label would pass the click on to its control.
            event.prevent_default();
            self.show(true);
        };
        view! {
            <span
                class="help-mark"
                aria-hidden="true"
                on:pointerenter=move |_| self.show(false)
                on:pointerleave=move |_| if self.is_pinned.try_get_value() == Some(false) { self.hide(); }
                on:click=on_click
            ></span>
        }
        .into_any()
    }

    /// Puts `content` and the bubble in one element of `class`, beside which the bubble appears.
    pub fn around(self, class: &'static str, help: String, content: AnyView) -> AnyView {
        let on_key = move |event: KeyboardEvent| {
            let was_shown = self.hide();
            match event.key().as_str() {
                "F1" => self.show(true),
                // That Escape is spent, and closes nothing else.
                "Escape" if was_shown => event.stop_propagation(),
                _ => return,
            }
            event.prevent_default();
        };
        view! {
            <div
                class=class
                on:keydown=on_key
                on:keyup=move |event| if event.key() == "Tab" { self.show(true) }
                on:focusout=move |_| { self.hide(); }
            >
                {content}
                <div class="help" role="tooltip" popover="auto" id=self.id() node_ref=self.bubble>{help}</div>
            </div>
        }
        .into_any()
    }

    fn show(self, is_pinned: bool) {
        self.is_pinned.try_set_value(is_pinned);
        // A browser without popovers still gives the help to a screen reader.
        let _ = self.place();
    }

    /// Above the field if there is room, where it covers nothing that comes next.
    fn place(self) -> Result<(), JsValue> {
        let bubble = self.bubble.try_get_untracked().flatten().ok_or(JsValue::NULL)?;
        let field = bubble.parent_element().ok_or(JsValue::NULL)?.get_bounding_client_rect();
        bubble.show_popover()?;
        let own = bubble.get_bounding_client_rect();
        let window_px = document().document_element().map_or(0, |page| page.client_width());
        let left = field.left().min(f64::from(window_px) - own.width() - CLEAR_PX).max(CLEAR_PX);
        let above = field.top() - own.height() - CLEAR_PX;
        let top = if above < 0.0 { field.bottom() + CLEAR_PX } else { above };
        let (top, left) = (top + window().scroll_y()?, left + window().scroll_x()?);
        web_sys::HtmlElement::style(&bubble).set_property("inset", &format!("{top}px auto auto {left}px"))
    }

    /// Whether it was shown.
    fn hide(self) -> bool {
        let bubble = self.bubble.try_get_untracked().flatten();
        bubble.is_some_and(|bubble| {
            bubble.matches(":popover-open") == Ok(true) && bubble.hide_popover().is_ok()
        })
    }
}
