//! What is open when the page starts, and when its address changes.

use leptos::ev::hashchange;
use leptos::prelude::*;

use super::autosave::Autosave;
use super::share;
use crate::app::{App, Workspace};
use crate::opening::address;
use crate::opening::examples::{name_workspace, open};

const FIRST: &str = "8-bus";

/// Opens the study and the workspace that the address names, now and whenever it changes.
pub fn follow_address(app: App, autosave: Autosave) {
    let open_named = move || {
        let is_open = address::get("example").is_some_and(|name| open(app, &name)) || share::open_linked(app);
        if let Some(workspace) = address::get("workspace").and_then(|name| Workspace::named(&name)) {
            app.workspace.set(workspace);
        }
        is_open
    };
    let open_first = move || {
        // Opening clears the notice, which here says why this is not the example that was asked for.
        let (notice, workspace) = (app.notice.get_untracked(), app.workspace.get_untracked());
        open(app, FIRST);
        app.notice.set(notice);
        app.workspace.set(workspace);
    };
    if !open_named() && (address::get("example").is_some() || !autosave.recover(open_first)) {
        open_first();
    }
    let listener = window_event_listener(hashchange, move |_| {
        open_named();
    });
    on_cleanup(move || listener.remove());
    Effect::new(move || {
        // Once the study is kept, the address has no example to imply the workspace.
        autosave.keeping.track();
        name_workspace(app.workspace.get());
    });
}
