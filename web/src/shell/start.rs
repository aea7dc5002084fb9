//! What is open when the page starts, and when its address changes.

use leptos::ev::hashchange;
use leptos::prelude::*;
use tripwise_solver::Study;

use super::autosave::Autosave;
use super::share;
use crate::app::{App, Workspace};
use crate::opening::address;
use crate::opening::examples::{name_workspace, open, open_in_place};
use crate::overview::FirstScreen;
use crate::{coordinate, host, later, tab};

/// What a frame or a link has always opened, if it names no study that exists.
const LINKS_FIRST: &str = "8-bus";

fn named_workspace() -> Option<Workspace> {
    Workspace::named(&address::get("workspace")?)
}

/// Opens the study and the workspace that the address names, now and whenever it changes.
pub fn follow_address(app: App, autosave: Autosave, first: FirstScreen) {
    let open_named = move || {
        let is_open = address::get("example").is_some_and(|name| open(app, &name)) || share::open_linked(app);
        address::get("calculator").into_iter().for_each(|text| app.calculator.set(text));
        named_workspace().into_iter().for_each(|workspace| app.workspace.set(workspace));
        is_open
    };
    // While it is set, the address names neither the example nor the Overview.
    let is_first = StoredValue::new(false);
    let open_first = move || match named_workspace() {
        None if host::is_embedded() || address::get("example").is_some() => open_in_place(app, LINKS_FIRST),
        None | Some(Workspace::Overview) => {
            is_first.set_value(true);
            first.open();
        }
        Some(Workspace::Calculator) => {}
        Some(_) => open_in_place(app, LINKS_FIRST),
    };
    if !open_named() && (address::get("example").is_some() || !autosave.recover(open_first)) {
        open_first();
    }
    if tab::item(coordinate::WHAT_IF_KEY).is_some() {
        later::start_loading();
    }
    let listener = window_event_listener(hashchange, move |_| {
        open_named();
    });
    on_cleanup(move || listener.remove());
    Effect::new(move || {
        // Once the study is kept, the address has no example to imply the workspace.
        autosave.keeping.track();
        let workspace = app.workspace.get();
        if workspace != Workspace::Calculator && !app.was_asked_for_a_study() {
            // The page began with the calculator alone.
            is_first.set_value(true);
            open_in_place(app, FirstScreen::EXAMPLE);
        }
        let is_untouched = app.serial() <= 1 && app.is_example() && untrack(|| !app.is_only_here());
        if is_first.get_value()
            && is_untouched
            && workspace == Workspace::Overview
            && address::get("workspace").is_none()
        {
            return;
        }
        let names_another = ["example", "study"].iter().any(|key| address::get(key).is_some());
        if is_first.get_value() && is_untouched && !names_another {
            address::set("example", Some(FirstScreen::EXAMPLE));
        }
        is_first.set_value(false);
        name_workspace(workspace);
    });
    // Beforehand, so that a large network is not laid out for the Overview; and again once the address is settled.
    app.on_opening.set_value(leave_for_work);
    Effect::new(move || {
        app.opened.track();
        untrack(|| app.entered()).into_iter().for_each(|entered| leave_for_work(app, &entered.study));
    });
}

/// The Overview and the calculator are no place to work on a file that has just been opened.
fn leave_for_work(app: App, study: &Study) {
    let is_own = app.is_users() && address::get("study").is_none() && !host::is_embedded();
    if is_own && matches!(app.workspace.get_untracked(), Workspace::Overview | Workspace::Calculator) {
        app.workspace.set(match study.protection {
            None if study.has_feeder() => Workspace::Feeder,
            None if study.network.is_some() => Workspace::Network,
            _ => Workspace::Coordinate,
        });
    }
}
