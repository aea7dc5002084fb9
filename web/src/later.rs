//! The way to all that the first result does not need. It is loaded on request, from `parts.rs`.

use std::cell::OnceCell;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use tripwise_editor::{Content, Entered};
use tripwise_report::chart::{ElementId, GradingPath, Ink, Scene};
use tripwise_sheets::Decimal;
use tripwise_solver::protection::{Audit, RelaySetting, Scheme};
use tripwise_solver::{InputError, Study, phrase};
use wasm_bindgen_futures::spawn_local;

use crate::app::{App, Notice};
use crate::export::{Export, Subject};
use crate::host;
use crate::words::{fetch_all_words, t};
use crate::worker::retire_starter;

/// So that the rest does not compete with the first result for the network.
const PAUSE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy)]
pub enum Part {
    Overview,
    Calculator,
    Modernise,
    Network,
    Feeder,
    Tables,
    Import,
    Report,
    Recent(RwSignal<bool>),
    Rules,
    Compare,
    Convergence,
    Explanation,
    Repair,
    Violations,
    Reason,
    Reclosing,
    Saving,
    Library,
}

type FailingOfAll = (usize, usize);
type Palette<'a> = &'a dyn Fn(Ink) -> [u8; 3];

/// `None` if the file is no other program's network.
pub type NetworkReading = Pin<Box<dyn Future<Output = Option<Result<Study, InputError>>>>>;

pub struct Parts {
    pub provide: fn(App),
    pub view: fn(Part) -> AnyView,
    pub read_file: fn(&[u8]) -> Result<Content, InputError>,
    pub read_draft: fn(&[u8]) -> Option<Study>,
    pub read_network: fn(&[u8]) -> NetworkReading,
    pub read_stored: fn(&str) -> Result<Entered, InputError>,
    pub template: fn(&str) -> Result<Study, String>,
    pub export: fn(Export, Subject, Option<Decimal>),
    pub scheme: fn(&Study) -> Option<Result<Scheme, InputError>>,
    /// Starts the search of Coordinate, in as many workers as it can use.
    pub search: fn(Arc<Study>, Scheme),
    pub path_to_source: fn(&Audit, &ElementId) -> GradingPath,
    pub pairs_failing_practice: fn(&Study, &[RelaySetting]) -> Option<FailingOfAll>,
    pub to_svg: fn(&Scene, &str, Palette) -> String,
}

/// Code once it is there, or `None` if it cannot be had.
pub type Fetching<T> = Pin<Box<dyn Future<Output = Option<T>>>>;
/// The view of Coordinate. The first screen does without it, and a first result from a table without the parts.
pub type Desk = fn() -> AnyView;

#[derive(Clone, Copy)]
struct State {
    app: App,
    fetch: fn() -> Fetching<&'static Parts>,
    fetch_desk: fn() -> Fetching<Desk>,
    desk: RwSignal<Option<Desk>>,
    /// The page's own, so that the workspaces' state outlives their views.
    owner: StoredValue<WeakOwner>,
    parts: RwSignal<Option<&'static Parts>>,
    has_failed: RwSignal<bool>,
}

thread_local! {
    static STATE: OnceCell<State> = const { OnceCell::new() };
}

fn state() -> State {
    STATE.with(|state| state.get().copied()).expect("the page is mounted")
}

pub fn provide(app: App, fetch: fn() -> Fetching<&'static Parts>, fetch_desk: fn() -> Fetching<Desk>) {
    let owner = StoredValue::new(Owner::current().unwrap_or_default().downgrade());
    STATE.with(|state| {
        state
            .set(State {
                app,
                fetch,
                fetch_desk,
                desk: RwSignal::new(None),
                owner,
                parts: RwSignal::new(None),
                has_failed: RwSignal::new(false),
            })
            .ok()
    });
}

/// The parts if they are there. It is tracked.
pub fn parts() -> Option<&'static Parts> {
    state().parts.try_get().flatten()
}

/// A study's scheme. The fault calculation is among the parts, so for a network it is `None` until they are there
/// and, if it is large, until a worker has surveyed it.
pub fn scheme(study: &Study) -> Option<Result<Scheme, InputError>> {
    Scheme::of_table(study).or_else(|| {
        start_loading();
        (parts()?.scheme)(study)
    })
}

/// Calls `task` among the page's contexts, if the parts are there now.
pub fn if_loaded(task: impl FnOnce(&'static Parts)) -> Option<()> {
    let State { parts, owner, .. } = state();
    let (parts, owner) = (parts.get_untracked()?, owner.get_value().upgrade()?);
    owner.with(|| task(parts));
    Some(())
}

fn is_loaded() -> bool {
    state().parts.try_get_untracked().flatten().is_some()
}

/// Calls `task` among the page's contexts once the parts are there. If they cannot be had, a notice says so.
pub async fn with<T>(task: impl FnOnce(&'static Parts) -> T) -> Option<T> {
    let (parts, owner) = load().await?;
    Some(owner.with(|| task(parts)))
}

async fn load() -> Option<(&'static Parts, Owner)> {
    let State { app, fetch, owner, parts, has_failed, .. } = state();
    host::get().fetch_rest();
    start_loading_desk();
    let fetched = fetch().await;
    fetch_all_words().await;
    let owner = owner.try_get_value()?.upgrade()?;
    let had_failed = has_failed.get_untracked();
    has_failed.set(fetched.is_none());
    let Some(fetched) = fetched else {
        report_failure();
        return None;
    };
    if had_failed {
        app.notice.set(None);
    }
    if !is_loaded() {
        owner.with(|| (fetched.provide)(app));
        parts.set(Some(fetched));
        retire_starter();
    }
    Some((fetched, owner))
}

pub fn report_failure() {
    let title =
        phrase!("Part of Tripwise could not be loaded. Check the connection, or save the study and reload.");
    state().app.notice.try_set(Some(Notice { title, causes: Vec::new() }));
}

pub fn start_loading() {
    if !is_loaded() {
        spawn_local(async { drop(load().await) });
    }
}

fn start_loading_desk() {
    let State { fetch_desk, desk, has_failed, .. } = state();
    if desk.try_get_untracked().is_some_and(|desk| desk.is_none()) {
        spawn_local(async move {
            match fetch_desk().await {
                None => {
                    has_failed.try_set(true);
                    report_failure();
                }
                found => _ = desk.try_maybe_update(|desk| (desk.is_none(), *desk = found)),
            }
        });
    }
}

pub fn start_loading_soon() {
    set_timeout(start_loading, PAUSE);
}

#[component]
pub fn Later(part: Part) -> impl IntoView {
    start_loading();
    let parts = state().parts;
    move || parts.get().map_or_else(waiting, |parts| (parts.view)(part))
}

#[component]
pub fn Coordinate() -> impl IntoView {
    start_loading_desk();
    let desk = state().desk;
    move || desk.get().map_or_else(waiting, |desk| desk())
}

fn waiting() -> AnyView {
    let on_click = |_| spawn_local(async { drop(load().await) });
    match state().has_failed.get() {
        true => view! { <p><button on:click=on_click>{t("Try again")}</button></p> }.into_any(),
        false => view! { <p class="soft" role="status">{t("Loading…")}</p> }.into_any(),
    }
}
