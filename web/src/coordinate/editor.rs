//! The fields in which one element's setting is typed or stepped, and its lock.

use leptos::ev::{Event, KeyboardEvent};
use leptos::prelude::*;
use tripwise_solver::phrase;
use tripwise_solver::study::{Model, Setting, SettingRange};

use super::State;
use super::sheet::SetKind;
use crate::later::{Later, Part};
use crate::widgets::{CheckField, LiveField, LiveText, Tip, help_on_relays, labelled};
use crate::words::{say, t};

/// What a study file may hold, so that an applied what-if is still a valid study.
pub const ACCEPTED: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

/// One of the numbers of a setting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Knob {
    Pickup,
    Dial,
    HighSet,
}

impl Knob {
    /// `None` for a high-set that is off.
    fn of(self, setting: &Setting) -> Option<f64> {
        match self {
            Self::Pickup => Some(setting.pickup_a),
            Self::Dial => Some(setting.tms),
            Self::HighSet => setting.high_set_a,
        }
    }

    fn set(self, setting: &mut Setting, value: f64) {
        match self {
            Self::Pickup => setting.pickup_a = value,
            Self::Dial => setting.tms = value,
            Self::HighSet => setting.high_set_a = Some(value),
        }
    }

    /// Sets it to what `next` makes of its range and its value, unless it is off.
    pub fn turn(self, setting: &mut Setting, model: &Model, next: impl FnOnce(&SettingRange, f64) -> f64) {
        let range = match self {
            Self::Pickup => Some(&model.pickup_a),
            Self::Dial => Some(&model.tms),
            Self::HighSet => model.high_set.as_ref().map(|stage| &stage.pickup_a),
        };
        if let Some((range, value)) = range.zip(self.of(setting)) {
            self.set(setting, next(range, value));
        }
    }

    /// Moves the element in hand by one settable value, or by ten with Shift. A fuse takes its next link.
    pub fn step(self, state: State, direction: i32, event: &KeyboardEvent) {
        event.prevent_default();
        let steps = direction * if event.shift_key() { 10 } else { 1 };
        state.adjust(&|setting, model| self.turn(setting, model, |range, value| range.nudge(value, steps)));
        state.relink(|links, own| {
            let place = links.iter().position(|link| Some(link) == own);
            links.into_iter().nth(place.map_or(0, |place| place.saturating_add_signed(direction as isize)))
        });
    }
}

/// What the fields need to know of the element in hand.
#[derive(Clone, Copy, PartialEq)]
struct Held {
    is_locked: bool,
    is_in_service: bool,
    takes_high_set: bool,
    is_fuse: bool,
}

#[component]
pub fn Editor() -> impl IntoView {
    let state = State::get();
    let held = Memo::new(move |_| {
        let (sheet, id) = (state.sheet()?, state.in_hand()?);
        if let Some(fuse) = sheet.fuse(&id) {
            return Some(Held {
                is_locked: fuse.locked,
                is_in_service: fuse.link.is_some(),
                takes_high_set: false,
                is_fuse: true,
            });
        }
        let element = sheet.element(&id)?;
        let takes_high_set = sheet.model(&id)?.high_set.is_some() && !element.has_given_high_set();
        Some(Held {
            is_locked: element.locked,
            is_in_service: element.in_service.is_some(),
            takes_high_set,
            is_fuse: false,
        })
    });
    let setting = Memo::new(move |_| state.sheet()?.setting(&state.in_hand()?));
    let is_fuse = Memo::new(move |_| held.get().is_some_and(|held| held.is_fuse));
    // A fuse's link takes the place of a relay's curve.
    let curve = Memo::new(move |_| {
        let link = || state.sheet()?.link(&state.in_hand()?);
        setting.get().map(|setting| setting.curve).or_else(link).unwrap_or_default()
    });
    let is_locked = move || held.get().is_some_and(|held| held.is_locked);
    let is_fixed = Signal::derive(move || {
        let awaits_proposal = state.sets.shown() == SetKind::Proposed && curve.read().is_empty();
        held.read().is_none() || is_locked() || awaits_proposal
    });
    let can_lock =
        move || held.get().is_some_and(|held| held.is_in_service) && state.sets.variant().is_none();
    let curves = Memo::new(move |_| {
        let of_model = || {
            let (sheet, id) = (state.sheet()?, state.in_hand()?);
            sheet
                .fuse(&id)
                .map(|fuse| sheet.links_of(fuse))
                .or_else(|| Some(sheet.model(&id)?.curves.clone()))
        };
        let mut curves = of_model().unwrap_or_default();
        // A setting in service may be missing, or have a curve that its model lacks.
        if !curves.contains(&curve.get()) {
            curves.insert(0, curve.get());
        }
        curves
    });
    let option = move |name: String| {
        let (value, label) = (name.clone(), name.clone());
        view! { <option value=value prop:selected=move || curve.get() == name>{label}</option> }
    };
    let on_curve = move |event: Event| {
        let curve = event_target_value(&event);
        state.adjust(&|setting, _| setting.curve.clone_from(&curve));
        state.relink(|_, _| Some(curve.clone()).filter(|link| !link.is_empty()));
    };
    let menu = move || {
        let tip = Tip::new();
        let menu = view! {
            <select aria-describedby=tip.described_by() disabled=is_fixed on:change=on_curve>
                {move || curves.get().into_iter().map(option).collect_view()}
            </select>
        };
        let (label, help) = match is_fuse.get() {
            true => (t("Link"), t("The link in this fuse, among those that it may carry.")),
            false => (t("Curve"), help_on_relays("curve")),
        };
        labelled(label, help, tip, menu.into_any(), Signal::stored(None))
    };
    // It is there for every element, so that the chart stays still when a recloser is taken in hand.
    let has_reclosers = Memo::new(move |_| state.sheet().is_some_and(|sheet| sheet.has_reclosers()));
    let reclosing = || view! { <div class="editor reclosing"><Later part=Part::Reclosing /></div> };
    let name = move || state.in_hand().map(|id| say(&id.name())).unwrap_or_default();
    let has_high_sets = Memo::new(move |_| state.sheet().is_some_and(|sheet| sheet.has_high_sets()));
    let high_set = move || {
        // One that its model lacks can still be switched off.
        let is_on = move || setting.get().is_some_and(|setting| setting.high_set_a.is_some());
        let is_fixed = Signal::derive(move || {
            is_fixed.get() || !(is_on() || held.get().is_some_and(|held| held.takes_high_set))
        });
        let help =
            t("The pickup of the high-set stage (50 or 50N), in secondary amperes. Empty: the stage is off.");
        view! { <Field knob=Knob::HighSet label=t("High-set (sec. A)") help setting is_fixed /> }
    };
    view! {
        <div class="editor" class:staged=has_high_sets class:fuse=is_fuse role="group" aria-label=move || say(&phrase!("Setting of {0}", name()))>
            <strong title=name>{name}</strong>
            {menu}
            <Field knob=Knob::Pickup label=t("Pickup (sec. A)") help=help_on_relays("pickup_a") setting is_fixed />
            <Field knob=Knob::Dial label=t("Time dial") help=help_on_relays("tms") setting is_fixed />
            {move || has_high_sets.get().then(high_set)}
            <CheckField
                label=t("Locked") help=help_on_relays("locked")
                checked=Signal::derive(is_locked)
                disabled=Signal::derive(move || !can_lock())
                on_change=Callback::new(move |locked| state.lock(locked))
            />
        </div>
        {move || has_reclosers.get().then(reclosing)}
    }
}

/// A typed number is taken as it is, settable or not: the checker then names the nearest that is.
#[component]
fn Field(
    knob: Knob,
    label: String,
    help: String,
    setting: Memo<Option<Setting>>,
    is_fixed: Signal<bool>,
) -> impl IntoView {
    let state = State::get();
    let value = Memo::new(move |_| knob.of(&setting.get()?));
    // What was typed for one element means nothing for the next.
    let value = Signal::derive(move || {
        state.in_hand();
        value.get()
    });
    let accepts: fn(f64) -> bool = match knob {
        Knob::Dial => |typed| typed == 0.0 || ACCEPTED.contains(&typed),
        Knob::Pickup | Knob::HighSet => |typed| ACCEPTED.contains(&typed),
    };
    let live = LiveText::new(value, accepts, knob == Knob::HighSet);
    let is_bad = Memo::new(move |_| !live.text.read().is_empty() && live.typed().is_none());
    let on_value = Callback::new(move |typed: Option<f64>| {
        state.adjust(&|setting, _| match typed {
            Some(typed) => knob.set(setting, typed),
            None => setting.high_set_a = None,
        });
    });
    let on_key = Callback::new(move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowUp" => knob.step(state, 1, &event),
        "ArrowDown" => knob.step(state, -1, &event),
        _ => {}
    });
    let refusal =
        Signal::derive(move || is_bad.get().then(|| t("Enter a number above zero, up to a million.")));
    view! { <LiveField label help live on_value refusal disabled=is_fixed on_key /> }
}
