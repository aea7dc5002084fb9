//! Makes a layout's reclosers and fuses devices of the network, or says why they cannot be graded.

use leptos::prelude::*;
use tripwise_report::{library, words};
use tripwise_solver::adoption::{Adoption, equip};
use tripwise_solver::study::Device;
use tripwise_solver::{Phrase, phrase};

use super::state::State;
use super::terms;
use crate::app::{Notice, Workspace};
use crate::run::Stage;
use crate::widgets::{RunFailure, list};
use crate::words::{say, t};

impl State {
    /// Tries whether the proposal, or else today's layout, can be graded. The study changes only if it can.
    fn try_adopting(self) {
        let Some(today) = untrack(|| self.today()) else { return };
        let shown = self.proposed.get_untracked().unwrap_or_else(|| today.clone());
        let mut study = (*today.study).clone();
        study.placement = Some(untrack(|| terms::read(self.app)));
        self.adopting.set_value(shown.model.feeder.devices.clone());
        self.adoption.control.time_limit_s.set(self.run.control.time_limit_s.get_untracked());
        self.adoption.start(&study, &shown.model.feeder.devices);
    }

    /// One step of undo. The settings in service stay, beside those that Coordinate then proposes.
    pub fn adopt(self, devices: &[Device]) {
        let Some(today) = untrack(|| self.today()) else { return };
        self.adoption.clear();
        match equip(&today.study, devices, &library::stock()) {
            Ok(equipped) => {
                self.app.edit(|study| *study = equipped.noted(&say));
                self.app.adopted.set(equipped.notes());
                self.app.workspace.set(Workspace::Coordinate);
            }
            Err(error) => {
                let title = phrase!("The layout cannot be adopted:");
                self.app.notice.set(Some(Notice { title, causes: error.phrases() }));
            }
        }
    }
}

#[component]
pub fn AdoptButton() -> impl IntoView {
    let state = State::get();
    let control = state.adoption.control;
    let label = move || match state.proposed.read().is_some() {
        _ if control.is_running() => t("Grading…"),
        true => t("Adopt the proposal and grade it"),
        false => t("Grade today's layout"),
    };
    view! {
        <button
            class="edits"
            class:primary=move || state.proposed.read().is_some()
            disabled=move || control.is_running() || state.run.control.is_running()
            title=t("Makes the reclosers and fuses devices of the network, and finds their settings and links.")
            on:click=move |_| state.try_adopting()
        >
            {label}
        </button>
    }
}

fn causes(adoption: &Adoption) -> Vec<Phrase> {
    let named = adoption.conflict.iter().flat_map(words::layout_conflict);
    named.chain(adoption.coordination.conflict.iter().flat_map(words::conflict)).collect()
}

/// Why a layout was not adopted, and what may be done.
#[component]
pub fn Refusal() -> impl IntoView {
    let state = State::get();
    let refusal = move || {
        let adoption =
            state.adoption.best().filter(|adoption| adoption.coordination.total_time_s.is_none())?;
        let said = |phrases: Vec<Phrase>| phrases.iter().map(say).collect::<Vec<_>>();
        let offer = match &adoption.conflict {
            Some(conflict) if conflict.was_there_before => Vec::new(),
            Some(_) if matches!(state.adoption.control.stage(), Stage::Running) => {
                vec![phrase!("Seeking the best layout without that conflict…")]
            }
            Some(_) => words::alternative(adoption.alternative.as_ref()),
            None => Vec::new(),
        };
        let other = adoption.alternative.as_ref().map(|alternative| &alternative.layout);
        let changes = other.map(|layout| match layout.changes.is_empty() {
            true => vec![phrase!("That is today's layout.")],
            false => layout.changes.iter().map(words::change).collect(),
        });
        let adopt_other = other.map(|layout| layout.devices.clone()).map(|devices| {
            view! { <button class="primary" on:click=move |_| state.adopt(&devices)>{t("Adopt that layout")}</button> }
        });
        Some(view! {
            <div class="notice bad adoption" role="alert">
                <div>
                    <strong>{say(&words::adoption(&adoption))}</strong>
                    {list(said(causes(&adoption)))}
                </div>
                <div>
                    <p>{said(offer).join(" ")}</p>
                    {list(said(changes.unwrap_or_default()))}
                    <div class="offers">
                        {adopt_other}
                        <button on:click=move |_| state.adopt(&state.adopting.get_value())>{t("Adopt the refused layout anyway")}</button>
                        <button on:click=move |_| state.adoption.clear()>{t("Dismiss")}</button>
                    </div>
                </div>
            </div>
        })
    };
    view! { {refusal} <RunFailure control=state.adoption.control /> }
}
