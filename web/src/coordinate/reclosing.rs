//! The fields under the chart for a recloser: its fast curve, and whether it saves the fuses below.

use leptos::prelude::*;
use tripwise_report::listing::fuses::{fuse_scheme, sequence};
use tripwise_solver::study::FuseScheme;

use super::State;
use super::editor::ACCEPTED;
use crate::app::App;
use crate::widgets::{NumberField, SelectField, help_on};
use crate::words::{exact, say, t};

const SCHEMES: [FuseScheme; 2] = [FuseScheme::Saving, FuseScheme::Blowing];

#[component]
pub fn Reclosing() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let reclosing = Memo::new(move |_| state.sheet()?.element(&state.in_hand()?)?.relay.reclosing.clone());
    let setting = Memo::new(move |_| state.sheet()?.setting(&state.in_hand()?));
    let fast_curve = move || setting.get()?.fast_curve;
    let curves = Memo::new(move |_| {
        let of_model = || {
            let model = state.sheet()?.model(&state.in_hand()?)?.clone();
            Some(if model.fast_curves.is_empty() { model.curves } else { model.fast_curves })
        };
        let mut curves = of_model().unwrap_or_default();
        curves.extend(fast_curve().filter(|own| !curves.contains(own)));
        curves
    });
    let on_curve = Callback::new(move |index: usize| {
        let curve = curves.get_untracked().into_iter().nth(index);
        state.adjust(&|setting, _| setting.fast_curve.clone_from(&curve));
        Ok(())
    });
    let on_dial = Callback::new(move |dial: Option<f64>| {
        if untrack(fast_curve).is_none() {
            return Err(t("Choose a fast curve first."));
        } else if dial.is_some_and(|dial| !ACCEPTED.contains(&dial)) {
            return Err(t("Enter a number above zero, up to a million."));
        }
        state.adjust(&|setting, _| setting.fast_tms = dial);
        Ok(())
    });
    let on_scheme = Callback::new(move |index: usize| {
        let Some(id) = untrack(|| state.in_hand()) else { return Ok(()) };
        state.take_in_hand(id.clone());
        app.try_edit(|study| {
            let relays = study.protection.iter_mut().flat_map(|part| &mut part.relays);
            for own in relays.filter(|relay| relay.id == id.relay).flat_map(|relay| &mut relay.reclosing) {
                own.fuse_scheme = SCHEMES[index];
            }
        })
    });
    let has_fast_shots = move || reclosing.get().is_some_and(|own| own.fast_shots > 0);
    let is_set = move || {
        let is_locked = || Some(state.sheet()?.element(&state.in_hand()?)?.locked);
        let is_saving = reclosing.get().is_some_and(|own| own.fuse_scheme == FuseScheme::Saving);
        is_saving && setting.read().is_some() && is_locked() == Some(false)
    };
    let scheme = Signal::derive(move || {
        let own = reclosing.get()?.fuse_scheme;
        SCHEMES.iter().position(|scheme| *scheme == own)
    });
    let curve = Signal::derive(move || {
        let own = fast_curve()?;
        curves.read().iter().position(|name| *name == own)
    });
    view! {
        <p class="soft">{move || reclosing.get().map(|own| say(&sequence(&own)))}</p>
        <fieldset class:absent=move || !has_fast_shots() disabled=move || !is_set()>
            <SelectField label=t("Fast curve") help=help_on("relays.fast_curve") options=curves.into() selected=curve prompt=t("none") on_commit=on_curve />
            <NumberField label=t("Fast time dial") help=help_on("relays.fast_tms") value=Signal::derive(move || setting.get()?.fast_tms) when_empty=exact(1.0) on_commit=on_dial />
        </fieldset>
        <fieldset class:absent=move || !has_fast_shots() disabled=move || state.sets.variant().is_some()>
            <SelectField
                label=t("Fuse scheme") help=help_on("relays.fuse_scheme")
                options=Signal::stored(SCHEMES.map(|scheme| say(&fuse_scheme(scheme))).into())
                selected=scheme on_commit=on_scheme
            />
        </fieldset>
    }
}
