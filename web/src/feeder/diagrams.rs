//! The one-line diagrams: today's, which can be edited, and before and after.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::network::FeederPicture;
use tripwise_report::chart::{Levels, OneLine, Point, Target, View};
use tripwise_solver::feeder::FaultEffect;
use tripwise_solver::{Slot, phrase};

use super::editor::{Editor, move_device};
use super::state::{Picture, Rated, State};
use crate::widgets::{Carry, Carrying, Diagram, Panel};
use crate::words::{say, t};

type Shown = Signal<Option<Arc<Rated>>>;

fn section_of(rated: &Rated, target: &Target) -> Option<usize> {
    match target {
        Target::Row(index) => rated.wiring.as_ref().map_or(Some(*index), |wiring| wiring.section_at(target)),
        Target::Element(id) => rated.index_of(id),
        Target::Curve(_) | Target::HighSet(_) => None,
    }
}

#[component]
pub fn Today() -> impl IntoView {
    let state = State::get();
    let refusal = RwSignal::new(None);
    Effect::new(move || {
        state.section.track();
        state.rating.track();
        refusal.set(None);
    });
    let on_drop = Callback::new(move |Carry { item, over, .. }| {
        let Some(today) = untrack(|| state.today()) else { return };
        let to = over.and_then(|over| today.model.feeder.sections.get(section_of(&today, &over)?));
        if let (Target::Element(from), Some(to)) = (item, to) {
            refusal.set(move_device(state, &from, &to.id).err());
        }
    });
    let can_carry = Callback::new(|target| matches!(target, Target::Element(_)));
    let carrying = Carrying { can_carry, carried: RwSignal::new(None), on_drop };
    let note = Signal::derive(move || match state.picture.get() {
        Picture::Fault if state.section.read().is_none() => t("Choose a section to see a fault there."),
        Picture::Fault => t("Supply after a permanent fault."),
        _ => t("Hours without supply in a year."),
    });
    view! {
        <Panel title=t("Today") note>
            {diagram(state, Signal::derive(move || state.today()), Signal::stored(None), Some(carrying))}
            {move || refusal.get().map(|refusal: String| view! { <p class="refusal" role="alert">{refusal}</p> })}
            <Editor />
        </Panel>
    }
}

#[component]
pub fn Comparison() -> impl IntoView {
    let state = State::get();
    let (today, proposed) = (Signal::derive(move || state.today()), Shown::from(state.proposed));
    let note = move |shown: Shown| {
        Signal::derive(move || match shown.get() {
            Some(rated) => say(&phrase!("Devices: {0}", rated.model.feeder.devices.len())),
            None if state.run.control.is_running() => t("Searching…"),
            None => t("Nothing yet. Press Optimise, or choose a point under Investment."),
        })
    };
    view! {
        <div class="comparison">
            <Panel title=t("Today") note=note(today)>{diagram(state, today, proposed, None)}</Panel>
            <Panel title=t("Proposed") note=note(proposed)>{diagram(state, proposed, today, None)}</Panel>
        </div>
    }
}

/// `shown` and `against` share their scale of colours.
fn diagram(state: State, shown: Shown, against: Shown, carrying: Option<Carrying>) -> impl IntoView {
    let levels = Memo::new(move |_| {
        let layouts = [shown.get(), against.get()];
        Levels::covering(
            layouts
                .iter()
                .flatten()
                .flat_map(|rated| &rated.reliability.sections)
                .map(|section| section.outage_h),
        )
    });
    let fault = Memo::new(move |_| {
        shown.get()?.fault(state.section.get().filter(|_| state.picture.get() == Picture::Fault)?)
    });
    let carried = move || carrying.and_then(|how| how.carried.get());
    let extent = Callback::new(move |size: Point| {
        with_one_line(shown, against, levels, fault, |rated, layout| match &rated.wiring {
            Some(wiring) => {
                FeederPicture { wiring, positions: &state.positions.read(), layout }.extent(size.0, &say)
            }
            None => layout.extent(size.0, &say),
        })
        .unwrap_or_default()
    });
    let scene = Callback::new(move |view: View| {
        let carry = carried();
        let drawn = with_one_line(shown, against, levels, fault, |rated, one_line| {
            let (mut selected, mut carried) = (state.section.get(), None);
            if let Some(Carry { item: Target::Element(id), at, over }) = &carry {
                carried = Some((id.as_str(), *at));
                // The highlight shows where it would land.
                if let (Some(row @ Target::Row(_)), None) = (over, one_line.fault) {
                    selected = section_of(rated, row);
                }
            }
            let layout = OneLine { selected, carried, ..one_line };
            match &rated.wiring {
                Some(wiring) => {
                    FeederPicture { wiring, positions: &state.positions.read(), layout }.scene(view, &say)
                }
                None => layout.scene(&view, &say),
            }
        });
        drawn.unwrap_or_default()
    });
    let description = Signal::derive(move || match shown.get() {
        Some(rated) => say(&phrase!(
            "One-line diagram. Sections: {0}. Devices: {1}. SAIDI {2} h.",
            rated.model.feeder.sections.len(),
            rated.model.feeder.devices.len(),
            Slot::Fixed(rated.reliability.saidi_h, 3)
        )),
        None => t("No layout"),
    });
    let on_choose = Callback::new(move |target: Option<Target>| {
        state
            .section
            .set(target.zip(shown.get_untracked()).and_then(|(target, rated)| section_of(&rated, &target)));
    });
    let reveal = Signal::derive(move || {
        let (rated, section) = (shown.get()?, state.section.get()?);
        match &rated.wiring {
            Some(wiring) => wiring.point(section, &state.positions.read()),
            None => rated.tree.middle(section),
        }
    });
    view! { <Diagram extent camera=state.camera scene description file_name="feeder.svg" on_choose reveal carrying /> }
}

fn with_one_line<T>(
    shown: Shown,
    against: Shown,
    levels: Memo<Levels>,
    fault: Memo<Option<FaultEffect>>,
    read: impl FnOnce(&Rated, OneLine<'_>) -> T,
) -> Option<T> {
    let (rated, against, fault) = (shown.get()?, against.get(), fault.get());
    Some(read(
        &rated,
        OneLine {
            tree: &rated.tree,
            feeder: &rated.model.feeder,
            reliability: &rated.reliability,
            levels: levels.get(),
            selected: None,
            fault: fault.as_ref(),
            against: against.as_ref().map(|other| other.model.feeder.devices.as_slice()),
            forbidden: rated.study.placement.as_ref().map_or(&[], |terms| &terms.forbidden),
            carried: None,
        },
    ))
}
