//! The Tripwise page.

mod app;
mod coordinate;
mod data;
mod exchange;
mod feeder;
mod modernise;
mod network;
mod run;
mod shell;
mod widgets;
mod words;
mod worker;

fn main() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(shell::Page);
}
