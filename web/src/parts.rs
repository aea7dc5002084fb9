//! All that the first screen does not need. The optimised page has it in further wasm files.
//!
//! Code goes into those if it can be reached only through [`PARTS`] or [`desk`]. Other modules ask `later.rs` for it.

use leptos::prelude::*;
use tripwise_editor::{Content, Entered, build};
use tripwise_report::document::{Results, Seeds};
use tripwise_solver::protection::pairs_failing_practice;
use wasm_split_helpers::SplitLoaderError;

use crate::app::App;
use crate::coordinate::{self, tools};
use crate::data::Editor;
use crate::exchange::{Import, ImportDialog, ReportForm, read_network};
use crate::later::{Desk, Fetching, Part, Parts};
use crate::shell::Recent;
use crate::widgets::Typing;
use crate::{calculator, feeder, modernise, network, overview};

static PARTS: Parts = Parts {
    provide: |app| {
        Typing::provide(app);
        coordinate::Surveying::provide(app);
        tools::provide_comparing(app);
        coordinate::Repairing::provide(app);
        modernise::State::provide(app);
        network::State::provide(app);
        network::Builder::provide(app);
        feeder::State::provide(app);
        calculator::State::provide(app);
        coordinate::keep_what_if(app);
        Import::get().start();
    },
    view: |part| match part {
        Part::Overview => view! { <overview::Live /> }.into_any(),
        Part::Calculator => view! { <calculator::Calculator /> }.into_any(),
        Part::Modernise => view! { <modernise::Modernise /> }.into_any(),
        Part::Network => view! { <network::Network /> }.into_any(),
        Part::Feeder => view! { <feeder::Feeder /> }.into_any(),
        Part::Tables => view! { <Editor /> }.into_any(),
        Part::Import => view! { <ImportDialog /> }.into_any(),
        Part::Report => view! { <ReportForm results /> }.into_any(),
        Part::Recent(is_shown) => view! { <Recent is_shown /> }.into_any(),
        Part::Rules => view! { <tools::Rules /> }.into_any(),
        Part::Compare => view! { <tools::Compare /> }.into_any(),
        Part::Convergence => view! { <tools::Convergence /> }.into_any(),
        Part::Explanation => view! { <tools::Explanation /> }.into_any(),
        Part::Repair => view! { <coordinate::Repair /> }.into_any(),
        Part::Violations => view! { <coordinate::Violations /> }.into_any(),
        Part::Reclosing => view! { <coordinate::Reclosing /> }.into_any(),
        Part::Saving => view! { <coordinate::Saving /> }.into_any(),
        Part::Library => view! { <tools::Library /> }.into_any(),
        Part::Reason => view! { <coordinate::Reason /> }.into_any(),
    },
    read_file: Content::read,
    read_draft: Content::draft,
    read_network,
    read_stored: Entered::from_stored,
    template: build::template,
    export: |export, subject, csv| export.write(subject, csv, results),
    scheme: coordinate::Surveying::scheme,
    search: |study, scheme| coordinate::search(coordinate::State::get(), (study, scheme)),
    path_to_source: |audit, element| network::State::get().route(audit, element).path_with_primary(audit),
    pairs_failing_practice,
    to_svg: |scene, description, palette| scene.to_svg(description, palette),
};

#[cfg(not(debug_assertions))]
#[wasm_split_helpers::wasm_split(later, fallible)]
fn fetch() -> Result<&'static Parts, SplitLoaderError> {
    Ok(&PARTS)
}

#[cfg(debug_assertions)]
async fn fetch() -> Result<&'static Parts, SplitLoaderError> {
    Ok(&PARTS)
}

#[cfg(not(debug_assertions))]
#[wasm_split_helpers::wasm_split(desk, fallible)]
fn fetch_desk() -> Result<Desk, SplitLoaderError> {
    Ok(desk)
}

#[cfg(debug_assertions)]
async fn fetch_desk() -> Result<Desk, SplitLoaderError> {
    Ok(desk)
}

fn desk() -> AnyView {
    view! { <coordinate::Coordinate /> }.into_any()
}

pub fn source() -> Fetching<&'static Parts> {
    Box::pin(async { fetch().await.ok() })
}

pub fn desk_source() -> Fetching<Desk> {
    Box::pin(async { fetch_desk().await.ok() })
}

/// Only those that are of the study as it now is.
fn results(app: App) -> Results {
    let (coordinate, modernise, feeder) =
        (coordinate::State::get(), modernise::State::get(), feeder::State::get());
    let is_current = modernise.study() == app.study();
    Results {
        coordination: coordinate.current_result().as_deref().cloned(),
        front: modernise.run.best().filter(|_| is_current).as_deref().cloned(),
        robustness: modernise.matrix.best().filter(|_| is_current).as_deref().cloned(),
        layout: feeder.proposal.get().as_deref().cloned(),
        investment: feeder.front.best().as_deref().cloned(),
        seeds: Seeds {
            coordination: coordinate.options.read().seed,
            front: modernise.options.read().seed,
            layout: feeder.seed.get_value(),
        },
        ..coordinate::Repairing::get().current_results()
    }
}
