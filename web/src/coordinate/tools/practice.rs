//! The rules of practice: their switch, and their figures.

use leptos::prelude::*;
use tripwise_solver::phrase;
use tripwise_solver::study::{Practice, Protection, USUAL_FUSE_CTI_S};

use super::editors::Editor;
use crate::widgets::{CheckField, NumberField, help_on};
use crate::words::{exact, say, t};

/// The solver's own figures, and its load margin.
pub fn defaults() -> (Practice, f64) {
    let mut plain = Protection::default();
    plain.practice = Some(Practice::default());
    let (mut rules, load_margin) = plain.practice_in_force().unwrap_or_default();
    rules.fuse_cti_s = Some(USUAL_FUSE_CTI_S);
    (rules, load_margin)
}

#[component]
pub fn PracticeRules(is_on: Memo<bool>) -> impl IntoView {
    let editor = Editor::get();
    let read = move || editor.read(|part| part.practice.clone());
    // Switching them off and on again loses no figure and no waiver.
    let last = StoredValue::new(Practice::default());
    let refusal = RwSignal::new(None);
    let on_change = Callback::new(move |on: bool| {
        let switch = |part: &mut Protection| {
            if let Some(mut rules) = part.practice.take() {
                part.waivers.append(&mut rules.waivers);
                last.set_value(rules);
            }
            part.practice = on.then(|| last.get_value());
        };
        refusal.set(editor.write(switch).err());
    });
    let figure = move |label, key: &str, field: fn(&mut Practice) -> &mut Option<f64>| {
        let when_empty = field(&mut defaults().0).map_or_else(|| t("none"), exact);
        let value = Signal::derive(move || *field(&mut read()?));
        let on_commit = Callback::new(move |value| {
            editor.write(|part| part.practice.iter_mut().for_each(|rules| *field(rules) = value))
        });
        view! { <NumberField label help=help_on(&format!("protection.practice.{key}")) value on_commit when_empty /> }
    };
    let figures = move || {
        view! {
            {figure(t("Reach (×)"), "reach", |rules| &mut rules.reach)}
            {figure(t("Pickup order (×)"), "pickup_order", |rules| &mut rules.pickup_order)}
            {figure(t("Ceiling (× load)"), "max_over_load", |rules| &mut rules.max_over_load)}
            {figure(t("Earth floor (× CT)"), "earth_pickup_share", |rules| &mut rules.earth_pickup_share)}
            {figure(t("High-set margin (×)"), "overreach", |rules| &mut rules.overreach)}
            {figure(t("Least high-set (×)"), "least_high_set", |rules| &mut rules.least_high_set)}
            {figure(t("Breaker time (s)"), "breaker_s", |rules| &mut rules.breaker_s)}
            {figure(t("CTI after a fuse (s)"), "fuse_cti_s", |rules| &mut rules.fuse_cti_s)}
            {figure(t("Fuse cooling (s)"), "fuse_cooling_s", |rules| &mut rules.fuse_cooling_s)}
        }
    };
    let note = move || match editor.read(|part| part.practice.as_ref().map(|_| part.all_waivers().count())) {
        None => t("Off: the study is in the papers' model, which grades only the listed currents."),
        Some(0) => t("An empty field takes the default that it shows."),
        Some(count) => say(&phrase!(
            "An empty field takes the default that it shows. Pairs waived in the tables: {0}.",
            count
        )),
    };
    let help = t(
        "Grades whole curves at every fault, sets earth elements and high-sets, and checks pickups, inrush, motor starts and damage.",
    );
    view! {
        <fieldset class="practice">
            <legend>
                <CheckField label=t("Rules of practice") help checked=is_on.into() on_change />
                <span class="soft">{note}</span>
            </legend>
            {move || refusal.get().map(|refusal| view! { <p class="bad" role="alert">{refusal}</p> })}
            {move || is_on.get().then(figures)}
        </fieldset>
    }
}
