//! All that the first result does not need. The optimised page has it in a second wasm file.
//!
//! Code goes into that file if it can be reached only through [`PARTS`].

use std::cell::OnceCell;
use std::time::Duration;

use leptos::prelude::*;
use tripwise_editor::Entered;
use tripwise_report::chart::{Ink, Scene};
use tripwise_sheets::Decimal;
use tripwise_solver::{InputError, phrase};
use wasm_bindgen_futures::spawn_local;

use crate::app::App;
use crate::coordinate::tools::{self, Tool};
use crate::data::Editor;
use crate::exchange::{Export, Import, ImportDialog, Subject};
use crate::shell::Recent;
use crate::shell::files::{self, Content};
use crate::widgets::Notice;
use crate::words::t;
use crate::{feeder, host, modernise, network};

/// So that the rest does not compete with the first result for the network.
const PAUSE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy)]
pub enum Part {
    Modernise,
    Network,
    Feeder,
    Tables,
    Import,
    Recent(RwSignal<bool>),
    Tool(Tool),
    Explanation,
}

type Palette<'a> = &'a dyn Fn(Ink) -> [u8; 3];

pub struct Parts {
    provide: fn(App),
    view: fn(Part) -> AnyView,
    pub read_file: fn(&[u8]) -> Result<Content, InputError>,
    pub read_stored: fn(&str) -> Result<Entered, InputError>,
    pub export: fn(Export, Subject, Option<Decimal>),
    pub to_svg: fn(&Scene, &str, Palette) -> String,
}

static PARTS: Parts = Parts {
    provide: |app| {
        tools::provide_comparing(app);
        modernise::State::provide(app);
        network::State::provide(app);
        feeder::State::provide(app);
        Import::get().start();
    },
    view: |part| match part {
        Part::Modernise => view! { <modernise::Modernise /> }.into_any(),
        Part::Network => view! { <network::Network /> }.into_any(),
        Part::Feeder => view! { <feeder::Feeder /> }.into_any(),
        Part::Tables => view! { <Editor /> }.into_any(),
        Part::Import => view! { <ImportDialog /> }.into_any(),
        Part::Recent(is_shown) => view! { <Recent is_shown /> }.into_any(),
        Part::Tool(tool) => tools::panel(tool),
        Part::Explanation => view! { <tools::Explanation /> }.into_any(),
    },
    read_file: files::read,
    read_stored: Entered::from_stored,
    export: Export::write,
    to_svg: |scene, description, palette| scene.to_svg(description, palette),
};

#[cfg(not(debug_assertions))]
#[wasm_split_helpers::wasm_split(later, fallible)]
fn fetch() -> Result<&'static Parts, wasm_split_helpers::SplitLoaderError> {
    Ok(&PARTS)
}

#[cfg(debug_assertions)]
async fn fetch() -> Result<&'static Parts, wasm_split_helpers::SplitLoaderError> {
    Ok(&PARTS)
}

#[derive(Clone, Copy)]
struct State {
    app: App,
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

pub fn provide(app: App) {
    let owner = StoredValue::new(Owner::current().unwrap_or_default().downgrade());
    STATE.with(|state| {
        state.set(State { app, owner, parts: RwSignal::new(None), has_failed: RwSignal::new(false) }).ok()
    });
}

pub fn is_loaded() -> bool {
    state().parts.try_get_untracked().flatten().is_some()
}

/// Calls `task` among the page's contexts once the parts are there. If they cannot be had, a notice says so.
pub async fn with<T>(task: impl FnOnce(&'static Parts) -> T) -> Option<T> {
    let (parts, owner) = load().await?;
    Some(owner.with(|| task(parts)))
}

async fn load() -> Option<(&'static Parts, Owner)> {
    let State { app, owner, parts, has_failed } = state();
    host::get().fetch_rest();
    let fetched = fetch().await;
    let owner = owner.try_get_value()?.upgrade()?;
    let had_failed = has_failed.get_untracked();
    has_failed.set(fetched.is_err());
    let Ok(fetched) = fetched else {
        let title = phrase!(
            "Part of Tripwise could not be loaded. Check the connection, or save the study and reload."
        );
        app.notice.set(Some(Notice { title, causes: Vec::new() }));
        return None;
    };
    if had_failed {
        app.notice.set(None);
    }
    if !is_loaded() {
        owner.with(|| (fetched.provide)(app));
        parts.set(Some(fetched));
    }
    Some((fetched, owner))
}

pub fn start_loading() {
    if !is_loaded() {
        spawn_local(async { drop(load().await) });
    }
}

pub fn start_loading_soon() {
    set_timeout(start_loading, PAUSE);
}

#[component]
pub fn Later(part: Part) -> impl IntoView {
    start_loading();
    let State { parts, has_failed, .. } = state();
    move || match parts.get() {
        Some(parts) => (parts.view)(part),
        None if has_failed.get() => {
            view! { <p><button on:click=|_| start_loading()>{t("Try again")}</button></p> }.into_any()
        }
        None => view! { <p class="soft" role="status">{t("Loading…")}</p> }.into_any(),
    }
}
