//! An element's size as a signal.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

struct Watch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The inner width and height of `node` in CSS pixels; zero until it is laid out.
pub fn watch_size(node: NodeRef<Div>) -> ReadSignal<(f64, f64)> {
    let (size, set_size) = signal((0.0, 0.0));
    // The effect keeps what it returns, so the watch ends with the component.
    Effect::new(move |_: Option<Option<Watch>>| {
        let element = node.get()?;
        let measured = element.clone();
        let on_resize = Closure::<dyn Fn()>::new(move || {
            set_size.try_set((f64::from(measured.client_width()), f64::from(measured.client_height())));
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Watch { observer, _on_resize: on_resize })
    });
    size
}
