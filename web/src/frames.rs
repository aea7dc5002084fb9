//! A large study's work on the page's own thread is cut into steps, between which the page is drawn.

use tripwise_solver::Study;
use wasm_bindgen_futures::JsFuture;

use crate::host;

/// Of buses, devices, faults and sections. With fewer, all the steps together take a frame or two.
const MOST_AT_ONCE: usize = 1500;

pub fn is_large(study: &Study) -> bool {
    let listed = study
        .protection
        .iter()
        .map(|part| part.relays.len() + part.fuses.len() + part.faults.as_ref().map_or(0, Vec::len));
    let buses = study.network.iter().map(|network| network.buses.len());
    let sections = study.feeder.iter().map(|feeder| feeder.sections.len());
    listed.chain(buses).chain(sections).sum::<usize>() > MOST_AT_ONCE
}

/// Waits for a frame that no other step has. Anything may have changed by then, and the page may be gone.
pub async fn own_frame() {
    // It never fails.
    let _ = JsFuture::from(host::get().own_frame()).await;
}

pub fn now_ms() -> f64 {
    leptos::prelude::window().performance().map_or(0.0, |clock| clock.now())
}
