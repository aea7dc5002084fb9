//! The study's relay models, one at a time, and which relay has which.

use leptos::prelude::*;
use tripwise_report::catalogue;
use tripwise_solver::phrase;
use tripwise_solver::protection::curve_names;
use tripwise_solver::study::Model;

use super::editors::{Editor, ModelEditor};
use super::ranges::{PICKUP_KEYS, RangeFields, TMS_KEYS};
use crate::widgets::{NumberField, SelectField, help_on};
use crate::words::{say, t};

fn model_ids(editor: Editor) -> Signal<Vec<String>> {
    Signal::derive(move || {
        editor
            .read(|part| Some(part.models.iter().map(|model| model.id.clone()).collect()))
            .unwrap_or_default()
    })
}

#[component]
pub fn Models() -> impl IntoView {
    let editor = Editor::get();
    let ids = model_ids(editor);
    let chosen = RwSignal::new(0);
    let shown = Memo::new(move |_| Some(chosen.get().min(ids.read().len().checked_sub(1)?)));
    let on_show = Callback::new(move |index| {
        chosen.set(index);
        Ok(())
    });
    let offered = Signal::stored(catalogue::models().into_iter().map(|model| model.id).collect());
    let on_add = Callback::new(move |index: usize| {
        let model = catalogue::models().swap_remove(index);
        let known = ids.get_untracked();
        // One that the study has already is shown as it is, with whatever was changed in it.
        let place = known.iter().position(|id| *id == model.id);
        if place.is_none() {
            editor.write(|part| part.models.push(model))?;
        }
        on_show.run(place.unwrap_or(known.len()))
    });
    let fields =
        move || shown.get().map(|index| view! { <ModelFields model=ModelEditor { editor, index } /> });
    view! {
        <fieldset class="models">
            <legend>{t("Relay models")}</legend>
            <SelectField label=t("Model") help=t("The model whose ranges are shown. A change holds for every relay of that model.") options=ids selected=shown.into() on_commit=on_show />
            <SelectField label=t("Add from the catalogue") help=t("Copies a real relay's curves and ranges into the study. Check them against its manual.") options=offered prompt=t("Choose…") on_commit=on_add />
            {fields}
        </fieldset>
    }
}

#[component]
fn ModelFields(model: ModelEditor) -> impl IntoView {
    let number = move |label, key, when_empty, field: fn(&mut Model) -> &mut Option<f64>| {
        let value = Signal::derive(move || *field(&mut model.model()));
        let on_commit = Callback::new(move |value| model.write(|model| *field(model) = value));
        view! { <NumberField label help=help_on(key) value on_commit when_empty /> }
    };
    let has_reclosers = Memo::new(move |_| {
        model.editor.read(|part| Some(part.relays.iter().any(|relay| relay.reclosing.is_some())))
            == Some(true)
    });
    view! {
        {number(t("Flat above multiple"), "models.max_multiple", t("no cap"), |model| &mut model.max_multiple)}
        {number(t("CTI as a backup (s)"), "models.cti_s", t("the study's"), |model| &mut model.cti_s)}
        <RangeFields label=t("Pickup (secondary A)") keys=PICKUP_KEYS model field=|model| &mut model.pickup_a />
        <RangeFields label=t("Time dial") keys=TMS_KEYS model field=|model| &mut model.tms />
        <AllowedCurves model is_fast=false />
        {move || has_reclosers.get().then(|| view! { <AllowedCurves model is_fast=true /> })}
    }
}

#[component]
fn AllowedCurves(model: ModelEditor, is_fast: bool) -> impl IntoView {
    let list: fn(&mut Model) -> &mut Vec<String> =
        if is_fast { |model| &mut model.fast_curves } else { |model| &mut model.curves };
    let (label, key) = if is_fast {
        (t("Fast curves"), "models.fast_curves")
    } else {
        (t("Allowed curves"), "models.curves")
    };
    let allowed = Memo::new(move |_| list(&mut model.model()).clone());
    let others = Signal::derive(move || {
        let own = model.editor.read(|part| Some(part.curves.clone())).unwrap_or_default();
        let names = own.into_iter().map(|curve| curve.id).chain(curve_names().map(str::to_owned));
        names.filter(|name| !allowed.read().contains(name)).collect::<Vec<_>>()
    });
    let on_commit = Callback::new(move |index: usize| {
        let name = others.get_untracked().into_iter().nth(index);
        model.write(|model| list(model).extend(name))
    });
    let chip = move |(index, name): (usize, String)| {
        // The last curve has no button to press, so taking one away cannot be refused.
        let remove = move |_| drop(model.write(|model| drop(list(model).remove(index))));
        view! {
            <button
                class="chip"
                aria-label=say(&phrase!("Remove the curve {0}", &name))
                disabled=move || !is_fast && allowed.read().len() == 1
                on:click=remove
            >
                {name.clone()}
            </button>
        }
    };
    view! {
        <div class="allowed-curves">
            <SelectField label help=help_on(key) options=others prompt=t("Add a curve…") on_commit />
            {move || allowed.get().into_iter().enumerate().map(chip).collect_view()}
        </div>
    }
}

#[component]
pub fn Assignment() -> impl IntoView {
    let editor = Editor::get();
    let ids = model_ids(editor);
    let relays = Signal::derive(move || {
        let ids =
            editor.read(|part| Some(part.relays.iter().map(|relay| relay.id.clone()).collect::<Vec<_>>()));
        std::iter::once(t("All relays")).chain(ids.unwrap_or_default()).collect()
    });
    // An index into `relays`, where 0 is all of them.
    let chosen = RwSignal::new(1);
    let is_chosen = move |relay: usize| [0, relay + 1].contains(&chosen.get());
    let on_relay = Callback::new(move |index| {
        chosen.set(index);
        Ok(())
    });
    let shared_model = Memo::new(move |_| {
        editor.read(|part| {
            let mut relays = part.relays.iter().enumerate().filter(|(index, _)| is_chosen(*index));
            let model = &relays.next()?.1.model;
            let is_shared = relays.all(|(_, relay)| relay.model == *model);
            part.models.iter().position(|known| is_shared && known.id == *model)
        })
    });
    let on_model = Callback::new(move |model: usize| {
        editor.write(|part| {
            for (_, relay) in
                part.relays.iter_mut().enumerate().filter(|(index, _)| untrack(|| is_chosen(*index)))
            {
                relay.model.clone_from(&part.models[model].id);
            }
        })
    });
    let relay = Signal::derive(move || Some(chosen.get()));
    view! {
        <fieldset class="assignment">
            <legend>{t("Give a relay a model")}</legend>
            <SelectField label=t("Relay") help=t("The relay whose model is to be changed, or all of them.") options=relays selected=relay on_commit=on_relay />
            <SelectField label=t("Its model") help=help_on("relays.model") options=ids selected=shared_model.into() prompt=t("Mixed") on_commit=on_model />
        </fieldset>
    }
}
