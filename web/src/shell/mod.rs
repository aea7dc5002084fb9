//! The frame around every workspace.

mod address;
pub mod examples;
pub mod files;
mod masthead;

use leptos::ev::DragEvent;
use leptos::prelude::*;

use crate::app::{App, Workspace};
use crate::coordinate::{self, Coordinate};
use crate::feeder::{self, Feeder};
use crate::modernise::{self, Modernise};
use crate::network::{self, Network};
use crate::widgets::NoticeBox;
use crate::words::t;
use masthead::Masthead;

/// The whole page. Its state lives here, above the workspaces, so that changing workspace loses nothing.
#[component]
pub fn Page() -> impl IntoView {
    let app = App::provide();
    coordinate::State::provide(app);
    coordinate::Tools::provide(app);
    modernise::State::provide(app);
    network::State::provide(app);
    feeder::State::provide(app);
    examples::follow_address(app);

    let dragging = RwSignal::new(false);
    let on_drag = move |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            dragging.set(true);
        }
    };
    let on_drop = move |event: DragEvent| {
        dragging.set(false);
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            files::open(app, file);
        }
    };
    let notice = move || {
        let on_dismiss = Callback::new(move |()| app.notice.set(None));
        app.notice.get().map(|notice| view! { <NoticeBox notice on_dismiss /> })
    };
    let workspace = move || match app.workspace.get() {
        Workspace::Coordinate => view! { <Coordinate /> }.into_any(),
        Workspace::Modernise => view! { <Modernise /> }.into_any(),
        Workspace::Network => view! { <Network /> }.into_any(),
        Workspace::Feeder => view! { <Feeder /> }.into_any(),
    };
    view! {
        <div class="tripwise">
            <div class="shell" on:dragover=on_drag on:drop=on_drop>
                <Masthead />
                <WorkspaceBar />
                <main>{notice}{workspace}</main>
                <footer>{t("Settings need an engineer's review before they go into service.")}</footer>
                <div class="drop-target" hidden=move || !dragging.get() on:dragleave=move |_| dragging.set(false)>
                    {t("Drop a study to open it")}
                </div>
            </div>
        </div>
    }
}

#[component]
fn WorkspaceBar() -> impl IntoView {
    let app = App::get();
    let tabs = Workspace::ALL.iter().map(|&workspace| {
        view! {
            <button
                aria-current=move || (app.workspace.get() == workspace).then_some("page")
                on:click=move |_| app.workspace.set(workspace)
            >
                {workspace.label()}
            </button>
        }
    });
    let source = move || app.study().and_then(|study| study.source.clone());
    view! {
        <div class="workspace-bar">
            <nav aria-label=t("Workspaces")>{tabs.collect_view()}</nav>
            <p class="soft" title=source>{source}</p>
        </div>
    }
}
