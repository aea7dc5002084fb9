//! The rules that the settings must keep.

use leptos::prelude::*;
use tripwise_solver::study::Limits;

use super::editors::Editor;
use super::models::{Assignment, Models};
use super::practice::{PracticeRules, defaults};
use crate::app::App;
use crate::widgets::{NumberField, Panel, help_on};
use crate::words::{exact, t};

#[component]
pub fn Rules() -> impl IntoView {
    let (app, editor) = (App::get(), Editor::get());
    let is_on = Memo::new(move |_| app.has_practice());
    let limit = move |label, key: &str, when_empty, field: fn(&mut Limits) -> &mut Option<f64>| {
        let value = Signal::derive(move || editor.read(|part| *field(&mut { part.limits })));
        let on_commit = Callback::new(move |value| editor.write(|part| *field(&mut part.limits) = value));
        let help = help_on(&format!("protection.limits.{key}"));
        view! { <NumberField label help value on_commit when_empty /> }
    };
    let cti_s = Signal::derive(move || editor.read(|part| Some(part.cti_s)));
    let on_cti =
        Callback::new(move |cti_s: Option<f64>| editor.write(|part| part.cti_s = cti_s.unwrap_or_default()));
    view! {
        <Panel title=t("Rules") note=Signal::stored(t("Each change is solved at once."))>
            <div class="rules">
                <PracticeRules is_on />
                <fieldset class="limits">
                    <legend>{t("Margins and time limits")}</legend>
                    <NumberField label=t("CTI (s)") help=help_on("protection.cti_s") value=cti_s on_commit=on_cti />
                    {limit(t("Fastest primary (s)"), "min_primary_s", t("no limit"), |limits| &mut limits.min_primary_s)}
                    {move || limit(t("Load margin (×)"), "load_margin", exact(if is_on.get() { defaults().1 } else { 1.0 }), |limits| &mut limits.load_margin)}
                    {limit(t("Slowest primary (s)"), "max_primary_s", t("no limit"), |limits| &mut limits.max_primary_s)}
                    {limit(t("Sensitivity margin (×)"), "sensitivity_margin", exact(1.0), |limits| &mut limits.sensitivity_margin)}
                    {limit(t("Slowest backup (s)"), "max_backup_s", t("no limit"), |limits| &mut limits.max_backup_s)}
                </fieldset>
                <Models />
                <Assignment />
            </div>
        </Panel>
    }
}
