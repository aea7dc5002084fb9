//! The terms of replacement, for all relays and for each, and the start for a study that has none.

use leptos::prelude::*;
use tripwise_report::catalogue;
use tripwise_solver::Study;
use tripwise_solver::study::{Model, Modernisation, RelayReplacement};

use crate::app::App;
use crate::widgets::{Cell, Column, NumberField, Panel, Row, SelectField, Table, help_on};
use crate::words::{exact, t};

const RULES: [Option<bool>; 3] = [None, Some(true), Some(false)];

pub fn read(app: App) -> Modernisation {
    app.study().and_then(|study| study.modernisation.clone()).unwrap_or_default()
}

pub fn write(app: App, change: impl FnOnce(&mut Modernisation)) -> Result<(), String> {
    app.try_edit(|study| change(study.modernisation.get_or_insert_default()))
}

/// The study's models, then those of the catalogue that it lacks.
fn models(app: App) -> Vec<Model> {
    let mut models =
        app.study().and_then(|study| Some(study.protection.as_ref()?.models.clone())).unwrap_or_default();
    let mut offered = catalogue::models();
    offered.retain(|model| models.iter().all(|own| own.id != model.id));
    models.extend(offered);
    models
}

/// Gives `name` the id of one of [`models`], which is copied into the study if need be.
fn pick_model(app: App, index: usize, name: impl FnOnce(&mut Modernisation, String)) -> Result<(), String> {
    let Some(model) = untrack(|| models(app)).into_iter().nth(index) else { return Ok(()) };
    app.try_edit(|study: &mut Study| {
        name(study.modernisation.get_or_insert_default(), model.id.clone());
        if let Some(protection) = study.protection.as_mut().filter(|part| index >= part.models.len()) {
            protection.models.push(model);
        }
    })
}

fn relay_id(app: App, index: usize) -> Option<String> {
    Some(app.study()?.protection.as_ref()?.relays.get(index)?.id.clone())
}

#[component]
pub fn Start() -> impl IntoView {
    let app = App::get();
    let has_relays = Memo::new(move |_| relay_id(app, 0).is_some());
    let advice = move || {
        if has_relays.get() {
            t(
                "Choose a model of the study or of the catalogue, and see which relays buy the most speed. Check a catalogue model against its manual.",
            )
        } else {
            t("Open a study that has relays, or choose an example.")
        }
    };
    view! {
        <section class="answer neutral">
            <div role="status">
                <h2>{move || if has_relays.get() { t("What would a replaced relay become?") } else { t("There are no relays to replace") }}</h2>
                <p>{advice}</p>
            </div>
            {move || has_relays.get().then(|| view! { <Replacement /> })}
        </section>
    }
}

#[component]
fn Replacement() -> impl IntoView {
    let app = App::get();
    let options: Signal<Vec<_>> =
        Memo::new(move |_| models(app).into_iter().map(|model| model.id).collect()).into();
    let selected =
        Memo::new(move |_| options.read().iter().position(|id| *id == read(app).replacement)).into();
    let on_commit = Callback::new(move |index| pick_model(app, index, |terms, id| terms.replacement = id));
    view! { <SelectField label=t("Replacement model") help=help_on("modernisation.replacement") options selected on_commit prompt=t("Choose…") /> }
}

/// What the earth element of a replaced relay becomes.
#[component]
fn EarthReplacement() -> impl IntoView {
    let app = App::get();
    let ids = Memo::new(move |_| models(app).into_iter().map(|model| model.id).collect::<Vec<_>>());
    let options = Signal::derive(move || std::iter::once(t("keeps its model")).chain(ids.get()).collect());
    let selected = Signal::derive(move || {
        read(app)
            .earth_replacement
            .map_or(Some(0), |own| Some(ids.read().iter().position(|id| *id == own)? + 1))
    });
    let on_commit = Callback::new(move |option: usize| match option.checked_sub(1) {
        None => write(app, |terms| terms.earth_replacement = None),
        Some(model) => pick_model(app, model, |terms, id| terms.earth_replacement = Some(id)),
    });
    view! { <SelectField label=t("Its earth element") help=help_on("modernisation.earth_replacement") options selected on_commit /> }
}

#[component]
pub fn Terms() -> impl IntoView {
    let app = App::get();
    let number = move |label, key, when_empty, field: fn(&mut Modernisation) -> &mut Option<f64>| {
        let value = Signal::derive(move || *field(&mut read(app)));
        let on_commit = Callback::new(move |value| write(app, |terms| *field(terms) = value));
        view! { <NumberField label help=help_on(key) value on_commit when_empty /> }
    };
    let has_practice = Memo::new(move |_| app.has_practice());
    let note =
        Signal::stored(t("Money is in any one currency. Select a relay to give it options of its own."));
    view! {
        <div class="tool">
            <Panel title=t("Options") note>
                <div class="terms">
                    <div class="fields">
                        <Replacement />
                        {move || has_practice.get().then(|| view! { <EarthReplacement /> })}
                        {number(t("Cost of one relay"), "modernisation.cost", exact(1.0), |terms| &mut terms.cost)}
                        {number(t("Budget"), "modernisation.budget", t("no limit"), |terms| &mut terms.budget)}
                    </div>
                    <RelayTerms />
                </div>
            </Panel>
        </div>
    }
}

fn rule_name(rule: Option<bool>) -> String {
    match rule {
        None => t("may be replaced"),
        Some(true) => t("must be replaced"),
        Some(false) => t("must not be replaced"),
    }
}

/// Changes one relay's own terms, and drops them once they say nothing.
fn change_own(terms: &mut Modernisation, relay: Option<String>, change: impl FnOnce(&mut RelayReplacement)) {
    let Some(relay) = relay else { return };
    let mut plain = RelayReplacement::default();
    plain.relay = relay;
    let place = terms.relays.iter().position(|own| own.relay == plain.relay).unwrap_or_else(|| {
        terms.relays.push(plain.clone());
        terms.relays.len() - 1
    });
    change(&mut terms.relays[place]);
    terms.relays.retain(|own| *own != plain);
}

#[component]
fn RelayTerms() -> impl IntoView {
    let app = App::get();
    let terms = Memo::new(move |_| read(app));
    let own = move |index| {
        let id = relay_id(app, index);
        terms.read().relays.iter().find(|own| Some(&own.relay) == id.as_ref()).cloned().unwrap_or_default()
    };
    let row = Callback::new(move |index: usize| {
        let (own, terms) = (own(index), terms.read());
        let cells = vec![
            Cell::Name(relay_id(app, index)?),
            Cell::Text(own.replacement.unwrap_or_else(|| terms.replacement.clone())),
            Cell::Number(exact(own.cost.or(terms.cost).unwrap_or(1.0))),
            Cell::Text(rule_name(own.replace)),
        ];
        Some(Row { cells, ..Row::default() })
    });
    let columns = vec![
        Column::text(t("Relay"), 56),
        Column::text(t("Becomes"), 110),
        Column::numeric(t("Cost"), 60),
        Column::text(t("Rule"), 150),
    ];
    let count = Signal::derive(move || {
        app.study().and_then(|study| Some(study.protection.as_ref()?.relays.len())).unwrap_or(0)
    });
    let chosen = RwSignal::new(0);
    let selected = Signal::derive(move || Some(chosen.get()));
    let on_select = Callback::new(move |index| chosen.set(index));

    let fields = move || {
        let index = chosen.get();
        let id = move || untrack(|| relay_id(app, index));
        let change =
            move |change: &dyn Fn(&mut RelayReplacement)| write(app, |terms| change_own(terms, id(), change));
        let ids = Signal::derive(move || {
            std::iter::once(t("as the others"))
                .chain(models(app).into_iter().map(|model| model.id))
                .collect::<Vec<_>>()
        });
        let model = Memo::new(move |_| {
            own(index)
                .replacement
                .map_or(Some(0), |id| Some(models(app).iter().position(|model| model.id == id)? + 1))
        });
        let on_model = Callback::new(move |option: usize| match option.checked_sub(1) {
            None => change(&|own| own.replacement = None),
            Some(model) => pick_model(app, model, |terms, model| {
                change_own(terms, id(), |own| own.replacement = Some(model))
            }),
        });
        let cost = Signal::derive(move || own(index).cost);
        let on_cost = Callback::new(move |cost| change(&|own| own.cost = cost));
        let rules = Signal::stored(RULES.map(rule_name).to_vec());
        let rule = Signal::derive(move || RULES.iter().position(|rule| *rule == own(index).replace));
        let on_rule = Callback::new(move |rule: usize| change(&|own| own.replace = RULES[rule]));
        view! {
            <div class="fields" role="group" aria-label=id()>
                <SelectField label=t("This relay becomes") help=help_on("replacements.replacement") options=ids selected=model.into() on_commit=on_model />
                <NumberField label=t("Its cost") help=help_on("replacements.cost") value=cost on_commit=on_cost when_empty=t("as the others") />
                <SelectField label=t("Its rule") help=help_on("replacements.replace") options=rules selected=rule on_commit=on_rule />
            </div>
        }
    };
    view! {
        <Table name="terms" label=t("Options of each relay") columns count row selected reveal=selected on_select />
        {fields}
    }
}
