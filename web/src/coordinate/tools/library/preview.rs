//! The chart of one entry.

use leptos::prelude::*;
use tripwise_report::chart::{Scene, specimen};
use tripwise_report::library::Item;
use tripwise_solver::phrase;

use crate::widgets::ChartCanvas;
use crate::words::say;

#[component]
pub fn Preview(item: Signal<Option<Item>>) -> impl IntoView {
    let scene =
        Callback::new(move |size| item.get().map_or_else(Scene::default, |item| specimen(&item, size, &say)));
    let description = Signal::derive(move || {
        let name = item.get().map(|item| item.id().to_owned()).unwrap_or_default();
        say(&phrase!("{0}: time-current chart. The study's tables have its points.", name))
    });
    view! { <ChartCanvas scene description on_choose=Callback::new(|_| ()) /> }
}
