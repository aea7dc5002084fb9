//! The calculator's inputs, which take each value as it is typed.

use leptos::prelude::*;
use tripwise_report::calculator::{ACCEPTED, Curve, name};
use tripwise_report::words::curve_title;
use tripwise_solver::phrase;
use tripwise_solver::protection::curve_names;

use super::State;
use crate::widgets::{LiveField, LiveText, NumberField, SelectField, help_on_relays};
use crate::words::{fixed, say, t};

#[component]
pub fn CurveFields(index: usize) -> impl IntoView {
    let state = State::get();
    let curve = Memo::new(move |_| state.curve(index));
    let number = move |label, help, of: fn(&Curve) -> f64, set: fn(&mut Curve, f64)| {
        let value = Signal::derive(move || curve.read().as_ref().map(of));
        let on_value = Callback::new(move |typed: Option<f64>| {
            typed.into_iter().for_each(|typed| state.change_curve(index, |own| set(own, typed)));
        });
        view! { <LiveNumber label help value on_value /> }
    };
    let options = Signal::stored(curve_names().map(|id| say(&curve_title(id))).collect());
    let selected = Signal::derive(move || {
        let own = curve.get()?.curve;
        curve_names().position(|id| id == own)
    });
    let on_curve = Callback::new(move |chosen: usize| {
        curve_names()
            .nth(chosen)
            .into_iter()
            .for_each(|id| state.change_curve(index, |own| own.curve = id.to_owned()));
        Ok(())
    });
    let has_high_set = Memo::new(move |_| curve.get().is_some_and(|curve| curve.high_set_a.is_some()));
    let high_set_time = move || {
        let help = t("How long the high-set stage takes, in seconds.");
        number(t("High-set time (s)"), help, |own| own.high_set_s, |own, typed| own.high_set_s = typed)
    };
    // The wanted time stays in its field only while the time dial is the one that it gave.
    let wanted = RwSignal::new(None::<f64>);
    let dial_for = move |wanted_s| curve.get().map(|curve| curve.dial_for(state.read().current_a, wanted_s));
    let shown_wanted = Signal::derive(move || {
        wanted
            .get()
            .filter(|wanted_s| dial_for(*wanted_s).and_then(Result::ok) == curve.get().map(|own| own.tms))
    });
    let on_wanted = Callback::new(move |typed: Option<f64>| {
        if let Some(found) = typed.and_then(|wanted_s| untrack(|| dial_for(wanted_s))) {
            let tms = found.map_err(|cause| say(&cause))?;
            state.change_curve(index, |own| own.tms = tms);
        }
        wanted.set(typed);
        Ok(())
    });
    let time = move || match curve.get()?.time_s(state.read().current_a) {
        _ if state.is_typing() => None,
        Some(time_s) => Some(say(&phrase!("{0} s", fixed(time_s, 3)))),
        None => Some(t("no trip")),
    };
    let title = || say(&phrase!("Relay {0}", name(index)));
    view! {
        <div role="group" aria-label=title() style=("--series", format!("var(--series-{index})"))>
            <header>
                <h3>{title()}</h3>
                <strong>{time}</strong>
                <button hidden=move || { state.read().curves.len() < 2 } on:click=move |_| state.change(|own| drop(own.curves.remove(index)))>
                    {t("Remove")}
                </button>
            </header>
            <SelectField label=t("Curve") help=t("The shape of the time-current curve.") options selected on_commit=on_curve />
            {number(t("Pickup (primary A)"), t("The current above which the relay starts to time: its setting times its CT ratio."), |own| own.pickup_a, |own, typed| own.pickup_a = typed)}
            {number(t("Time dial"), help_on_relays("tms"), |own| own.tms, |own, typed| own.tms = typed)}
            <NumberField
                label=t("Wanted time (s)")
                help=t("Sets the time dial that gives this trip time at the fault current, rounded up to a thousandth.")
                value=shown_wanted
                on_commit=on_wanted
                when_empty=t("any")
            />
            <LiveNumber
                label=t("High-set (primary A)")
                help=t("The pickup of the high-set stage (50 or 50N). Empty: the stage is off.")
                value=Signal::derive(move || curve.get()?.high_set_a)
                on_value=Callback::new(move |typed| state.change_curve(index, |own| own.high_set_a = typed))
                may_be_off=true
            />
            {move || has_high_set.get().then(high_set_time)}
        </div>
    }
}

/// While its text is no value, the calculator gives no times.
#[component]
pub fn LiveNumber(
    label: String,
    help: String,
    value: Signal<Option<f64>>,
    on_value: Callback<Option<f64>>,
    #[prop(optional)] may_be_off: bool,
) -> impl IntoView {
    let unfinished = State::get().unfinished;
    let live =
        LiveText::new(Memo::new(move |_| value.get()).into(), |typed| ACCEPTED.contains(&typed), may_be_off);
    let is_unfinished = Memo::new(move |_| live.typed().is_none());
    Effect::new(move || {
        if is_unfinished.get() {
            unfinished.update(|count| *count += 1);
            on_cleanup(move || _ = unfinished.try_update(|count| *count -= 1));
        }
    });
    // "0." and an empty field are on their way to a number.
    let is_wrong =
        move || is_unfinished.get() && !live.text.read().chars().all(|letter| "0., ".contains(letter));
    let refusal = Signal::derive(move || is_wrong().then(|| t("Enter a number from 0.001 to a million.")));
    view! { <LiveField label help live on_value refusal selects_on_focus=true /> }
}
