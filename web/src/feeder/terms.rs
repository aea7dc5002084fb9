//! What an optimisation may place, where, and for how much.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::phrase;
use tripwise_solver::study::{DeviceKind, Feeder, Installed, Objective, Placement};

use crate::app::App;
use crate::widgets::{NumberField, Panel, SelectField, TextField, help_on};
use crate::words::{say, t, whole_number};

const OBJECTIVES: [Objective; 2] = [Objective::Saidi, Objective::Asidi];
const INSTALLED: [Installed; 3] = [Installed::Ignore, Installed::Keep, Installed::Relocate];

/// A study that has no terms makes the best of the devices that it has. A network's have settings, so they stay, and one
/// more recloser is offered.
pub fn read(app: App) -> Placement {
    app.study().and_then(|study| study.placement.clone()).unwrap_or_else(|| {
        let mut terms = Placement::default();
        terms.installed = Installed::Relocate;
        if app.study().is_some_and(|study| study.feeder.is_none()) {
            (terms.installed, terms.devices.recloser) = (Installed::Keep, 1);
        }
        terms
    })
}

pub fn write(app: App, change: &dyn Fn(&mut Placement)) -> Result<(), String> {
    let mut terms = untrack(|| read(app));
    change(&mut terms);
    app.try_edit(|study| study.placement = Some(terms))
}

pub fn has_costs(app: App) -> bool {
    let costs = read(app).costs;
    DeviceKind::all().any(|kind| costs[kind] > 0.0)
}

pub fn has_nothing_to_place(app: App, feeder: &Feeder) -> bool {
    let new = read(app).devices;
    feeder.devices.is_empty() && DeviceKind::all().all(|kind| new[kind] == 0)
}

#[component]
pub fn Terms() -> impl IntoView {
    let app = App::get();
    let terms = Memo::new(move |_| read(app));
    let kind_fields = move |kind: DeviceKind| {
        let count = Signal::derive(move || Some(terms.read().devices[kind].into()));
        let on_count = Callback::new(move |count: Option<f64>| {
            let count = whole_number(count.unwrap_or_default(), 0..=100_000)?;
            write(app, &|terms| terms.devices[kind] = count)
        });
        let cost = Signal::derive(move || Some(terms.read().costs[kind]).filter(|cost| *cost > 0.0));
        let on_cost = Callback::new(move |cost: Option<f64>| {
            write(app, &|terms| terms.costs[kind] = cost.unwrap_or_default())
        });
        view! {
            <NumberField label=say(&phrase!("{0}: most new", words::device(kind))) help=help_on("placement.devices.recloser") value=count on_commit=on_count />
            <NumberField label=say(&phrase!("{0}: cost", words::device(kind))) help=help_on("placement.costs.recloser") value=cost on_commit=on_cost when_empty=t("free") />
        }
    };
    let objectives = Signal::stored(vec![t("SAIDI, by customers"), t("ASIDI, by load")]);
    let objective =
        Signal::derive(move || OBJECTIVES.iter().position(|objective| *objective == terms.read().objective));
    let on_objective =
        Callback::new(move |index: usize| write(app, &|terms| terms.objective = OBJECTIVES[index]));
    let fates = Signal::stored(vec![t("Ignore them"), t("Keep them"), t("Relocate them")]);
    let fate = Signal::derive(move || INSTALLED.iter().position(|fate| *fate == terms.read().installed));
    let on_fate = Callback::new(move |index: usize| write(app, &|terms| terms.installed = INSTALLED[index]));
    let budget = Signal::derive(move || terms.read().budget);
    let on_budget = Callback::new(move |budget| write(app, &|terms| terms.budget = budget));
    let forbidden = Signal::derive(move || terms.read().forbidden.join(", "));
    let on_forbidden = Callback::new(move |text: String| {
        let ids = text.split(',').map(str::trim).filter(|id| !id.is_empty());
        write(app, &|terms| terms.forbidden = ids.clone().map(str::to_owned).collect())
    });
    let note = Signal::stored(t("New devices come on top of those kept or relocated. Relocating is free."));
    view! {
        <div class="tool">
            <Panel title=t("Options") note>
                <div class="placement-terms">
                    <SelectField label=t("Objective") help=help_on("placement.objective") options=objectives selected=objective on_commit=on_objective />
                    <SelectField label=t("Installed devices") help=help_on("placement.installed") options=fates selected=fate on_commit=on_fate />
                    {DeviceKind::all().map(kind_fields).collect_view()}
                    <TextField label=t("Forbidden sections") help=help_on("placement.forbidden") value=forbidden on_commit=on_forbidden placeholder=t("ids, with commas") />
                    <NumberField label=t("Budget") help=help_on("placement.budget") value=budget on_commit=on_budget when_empty=t("no limit") />
                </div>
            </Panel>
        </div>
    }
}
