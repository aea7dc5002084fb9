//! The values that a model's pickup or dial can take.

use leptos::prelude::*;
use tripwise_solver::phrase;
use tripwise_solver::study::{Model, SettingRange, Span};

use super::editors::ModelEditor;
use crate::widgets::{NumberField, SelectField, TextField, help_on};
use crate::words::{exact, read_number, say, t};

/// The keys of the help on the taps, the two ends and the step.
type Keys = [&'static str; 4];
pub const PICKUP_KEYS: Keys =
    ["models.pickup_taps_a", "models.pickup_min_a", "models.pickup_max_a", "models.pickup_step_a"];
pub const TMS_KEYS: Keys = ["models.tms_taps", "models.tms_min", "models.tms_max", "models.tms_step"];

#[component]
pub fn RangeFields(
    label: String,
    keys: Keys,
    model: ModelEditor,
    field: fn(&mut Model) -> &mut SettingRange,
) -> impl IntoView {
    let [taps_key, min_key, max_key, step_key] = keys;
    let range = Memo::new(move |_| std::mem::take(field(&mut model.model())));
    let write = move |range| model.write(|model| *field(model) = range);
    let has_taps = Memo::new(move |_| matches!(*range.read(), SettingRange::Taps(_)));

    // Switching the kind and back again loses no taps.
    let other_kind = StoredValue::new(None);
    let on_kind = Callback::new(move |_| {
        let present = range.get_untracked();
        let Span { min, max, .. } = span(&present);
        write(other_kind.get_value().unwrap_or_else(|| match present {
            SettingRange::Taps(_) => SettingRange::Span(span(&present)),
            SettingRange::Span(_) => SettingRange::Taps(vec![min, max]),
        }))?;
        other_kind.set_value(Some(present));
        Ok(())
    });
    let part =
        move |label, key, when_empty, get: fn(Span) -> Option<f64>, set: fn(Span, Option<f64>) -> Span| {
            let value = Signal::derive(move || get(span(&range.read())));
            let on_commit = Callback::new(move |value| {
                write(SettingRange::Span(set(span(&range.get_untracked()), value)))
            });
            view! { <NumberField label help=help_on(key) value on_commit when_empty /> }
        };
    let fields = move || {
        if has_taps.get() {
            let value = Signal::derive(move || match &*range.read() {
                SettingRange::Taps(taps) => taps.iter().copied().map(exact).collect::<Vec<_>>().join("  "),
                SettingRange::Span(_) => String::new(),
            });
            let on_commit = Callback::new(move |text: String| write(SettingRange::Taps(read_taps(&text)?)));
            return view! { <TextField label=t("Taps, with spaces between") help=help_on(taps_key) value on_commit /> }.into_any();
        }
        view! {
            {part(t("From"), min_key, String::new(), |span| Some(span.min), |span, min| Span { min: min.unwrap_or(span.min), ..span })}
            {part(t("To"), max_key, String::new(), |span| Some(span.max), |span, max| Span { max: max.unwrap_or(span.max), ..span })}
            {part(t("Step"), step_key, t("continuous"), |span| span.step, |span, step| Span { step, ..span })}
        }
        .into_any()
    };
    let kinds = Signal::stored(vec![t("Range"), t("Taps")]);
    let kind = Signal::derive(move || Some(usize::from(has_taps.get())));
    let help = t("Whether this model is set anywhere in a range, or only to the taps of a list.");
    let group = label.clone();
    view! {
        <div class="range" role="group" aria-label=group>
            <SelectField label help options=kinds selected=kind on_commit=on_kind />
            {fields}
        </div>
    }
}

/// The range itself, or the one that holds its taps.
fn span(range: &SettingRange) -> Span {
    match range {
        SettingRange::Span(span) => *span,
        SettingRange::Taps(taps) => {
            let end = |pick: fn(f64, f64) -> f64| taps.iter().copied().reduce(pick).unwrap_or_default();
            Span { min: end(f64::min), max: end(f64::max), step: None }
        }
    }
}

/// A comma parts two taps only before a space, since "0,5" may mean a half.
fn read_taps(text: &str) -> Result<Vec<f64>, String> {
    let read = |word: &str| {
        read_number(word.trim_end_matches([',', ';']))
            .ok_or_else(|| say(&phrase!("“{0}” is not a number.", word)))
    };
    text.split_whitespace().map(read).collect()
}
