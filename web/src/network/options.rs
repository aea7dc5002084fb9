//! Which faults are computed, and how.

use leptos::prelude::*;
use tripwise_solver::study::FaultLocation::{CloseIn, FarEnd};
use tripwise_solver::study::{
    COLD_LINE_C, FaultLocation, FaultStudy, Network, Outages, USUAL_FREQUENCY_HZ, USUAL_VOLTAGE_FACTOR,
};

use super::State;
use super::scenarios::Scenarios;
use super::switch::switch;
use crate::widgets::{NumberField, Panel, SelectField, TextField, help_on};
use crate::words::{exact, read_number, t};

const ENDS: [&[FaultLocation]; 3] = [&[CloseIn], &[FarEnd], &[CloseIn, FarEnd]];

/// The ends that have faults, which are the close-in ones if none is asked for.
fn ends(study: &FaultStudy) -> Vec<FaultLocation> {
    if study.locations.is_empty() {
        return vec![CloseIn];
    }
    [CloseIn, FarEnd].into_iter().filter(|end| study.locations.contains(end)).collect()
}

/// A number of the network that has a default.
fn number(
    label: String,
    help_key: &str,
    default: f64,
    get: fn(&Network) -> Option<f64>,
    field: fn(&mut Network) -> &mut Option<f64>,
) -> AnyView {
    let state = State::get();
    let value = Signal::derive(move || state.read(get));
    let on_commit = Callback::new(move |value| state.write(&|network| *field(network) = value));
    view! { <NumberField label help=help_on(help_key) value on_commit when_empty=exact(default) /> }
        .into_any()
}

#[component]
pub fn Options() -> impl IntoView {
    let state = State::get();
    let end_names = vec![t("Close-in"), t("Far-end"), t("Close-in and far-end")];
    let chosen_ends = Signal::derive(move || {
        state.read(|network| ENDS.iter().position(|known| *known == ends(&network.fault_study)))
    });
    let on_ends = Callback::new(move |index: usize| {
        state.write(&|network| network.fault_study.locations = ENDS[index].to_vec())
    });
    let positions = Signal::derive(move || {
        state.read(|network| {
            network.fault_study.positions_percent.iter().copied().map(exact).collect::<Vec<_>>().join(" ")
        })
    });
    let on_positions = Callback::new(move |text: String| {
        let words = text.split_whitespace().map(|word| read_number(word.trim_end_matches([',', ';', '%'])));
        let positions: Vec<f64> =
            words.collect::<Option<_>>().ok_or_else(|| t("Enter numbers with spaces between them."))?;
        state.write(&|network| {
            network.fault_study.locations = ends(&network.fault_study);
            network.fault_study.positions_percent.clone_from(&positions);
        })
    });
    let numbers = [
        number(
            t("Voltage factor"),
            "network.voltage_factor",
            USUAL_VOLTAGE_FACTOR,
            |it| it.voltage_factor,
            |it| &mut it.voltage_factor,
        ),
        number(
            t("Greatest fault resistance (Ω)"),
            "network.fault_study.fault_ohm",
            0.0,
            |it| it.fault_study.fault_ohm,
            |it| &mut it.fault_study.fault_ohm,
        ),
        number(
            t("Lines at minimum (°C)"),
            "network.fault_study.end_temperature_c",
            COLD_LINE_C,
            |it| it.fault_study.end_temperature_c,
            |it| &mut it.fault_study.end_temperature_c,
        ),
        number(
            t("Frequency (Hz)"),
            "network.frequency_hz",
            USUAL_FREQUENCY_HZ,
            |it| it.frequency_hz,
            |it| &mut it.frequency_hz,
        ),
    ];
    let has_outages =
        Callback::new(move |()| state.read(|network| network.fault_study.outages == Outages::Lines));
    let outages = switch(
        state,
        t("Every single line outage"),
        "network.fault_study.outages",
        has_outages,
        |network, on| {
            network.fault_study.outages = if on { Outages::Lines } else { Outages::None };
        },
    );
    let is_corrected = Callback::new(move |()| state.read(|network| network.iec_60909));
    let corrections =
        switch(state, t("IEC 60909 corrections"), "network.iec_60909", is_corrected, |network, on| {
            network.iec_60909 = on
        });
    view! {
        <div class="fault-study">
            <Panel title=t("Fault study") note=Signal::stored(t("The total time counts the close-in faults of the normal state, or else its far-end ones. The others must only be coordinated."))>
                <div class="fields">
                    <SelectField label=t("Faults at the ends") help=help_on("network.fault_study.locations") options=Signal::stored(end_names) selected=chosen_ends on_commit=on_ends />
                    <TextField label=t("Positions from the relay (%)") help=help_on("network.fault_study.positions_percent") value=positions on_commit=on_positions placeholder=t("none") />
                    {numbers}
                    {corrections}
                    {outages}
                </div>
                <Scenarios />
            </Panel>
        </div>
    }
}
