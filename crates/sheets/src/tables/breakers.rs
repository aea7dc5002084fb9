//! The table of low-voltage breakers.

use tripwise_solver::study::Breaker;

use super::Kind::{Flag, Id, Number, Numbers, Text};
use super::column::{CONFIRMED, ORIGIN, OWN_NAME};
use super::field::columns;
use super::points::Points;
use super::{Names, Part, Row, Table};
use crate::text::Quantity::{Amperes, Percent, Pure, Seconds};

const PICKUP_TOLERANCE: &str =
    "How far the stage's pickup may be off, either way, in per cent, such as 10. Empty: 0.";
const TIME_TOLERANCE: &str =
    "How far the stage's time may be off, either way, in per cent, such as 20. Empty: 0.";

#[derive(Default)]
struct BreakerRow {
    breaker: Breaker,
    no_trip: Points,
    trip: Points,
}

columns!(listed, BreakerRow {
    [breaker.id] "id", "Breaker", Id(Names::Relay), "breaker id|name|disjuntor|nome", OWN_NAME;
    [breaker.rating_a] "rating_a", "Rated current", Number(Amperes), "corrente nominal",
        "The current that the breaker carries for good, in amperes, such as 630. Empty: its long-time pickup, or where its band starts.";
    [breaker.load_a] "load_a", "Load", Number(Amperes), "load current|carga|corrente carga",
        "The greatest load through the breaker, in amperes, such as 400. Optional.";
    [breaker.long_time?.pickup_a] "long_pickup_a", "Long-time pickup", Number(Amperes), "ir|partida longa",
        "The pickup of the long-time stage (L), in amperes, such as 630. Give the stages, or else the points of the band.";
    [breaker.long_time?.time_s] "long_time_s", "Long-time delay", Number(Seconds), "tr|retardo longo",
        "The long-time stage's time at its multiple, in seconds, such as 12.";
    [breaker.long_time?.at_multiple] "long_at_multiple", "Long-time multiple", Number(Pure), "multiplo longo",
        "The multiple of the pickup at which the I²t slope takes that time, such as 6. Empty: the stage is flat.";
    [breaker.long_time?.pickup_tolerance_percent] "long_pickup_tolerance_percent", "Long-time pickup tolerance", Number(Percent), "tolerancia partida longa", PICKUP_TOLERANCE;
    [breaker.long_time?.time_tolerance_percent] "long_time_tolerance_percent", "Long-time delay tolerance", Number(Percent), "tolerancia retardo longo", TIME_TOLERANCE;
    [breaker.short_time?.pickup_a] "short_pickup_a", "Short-time pickup", Number(Amperes), "isd|partida curta",
        "The pickup of the short-time stage (S), in amperes, such as 3000. Optional.";
    [breaker.short_time?.time_s] "short_time_s", "Short-time delay", Number(Seconds), "tsd|retardo curto",
        "The middle of the short-time band, in seconds, such as 0.2. Its upper edge must include the time to clear.";
    [breaker.short_time?.at_multiple] "short_at_multiple", "Short-time multiple", Number(Pure), "multiplo curto",
        "The multiple of the pickup at which an I²t slope reaches that time, and turns flat. Empty: I²t is off.";
    [breaker.short_time?.pickup_tolerance_percent] "short_pickup_tolerance_percent", "Short-time pickup tolerance", Number(Percent), "tolerancia partida curta", PICKUP_TOLERANCE;
    [breaker.short_time?.time_tolerance_percent] "short_time_tolerance_percent", "Short-time delay tolerance", Number(Percent), "tolerancia retardo curto", TIME_TOLERANCE;
    [breaker.instantaneous?.pickup_a] "instantaneous_pickup_a", "Instantaneous pickup", Number(Amperes), "ii|partida instantanea",
        "The pickup of the instantaneous stage (I), in amperes, such as 8000. Optional.";
    [breaker.instantaneous?.time_s] "instantaneous_time_s", "Instantaneous time", Number(Seconds), "tempo instantaneo",
        "The time in which the instantaneous stage clears, in seconds, such as 0.05.";
    [breaker.instantaneous?.pickup_tolerance_percent] "instantaneous_pickup_tolerance_percent", "Instantaneous pickup tolerance", Number(Percent), "tolerancia partida instantanea", PICKUP_TOLERANCE;
    [breaker.instantaneous?.time_tolerance_percent] "instantaneous_time_tolerance_percent", "Instantaneous time tolerance", Number(Percent), "tolerancia tempo instantaneo", TIME_TOLERANCE;
    [no_trip.current_a] "no_trip_a", "No-trip currents", Numbers(Amperes), "correntes nao disparo",
        "The rising currents of the band's lower edge, in amperes, for a breaker that is given by points.";
    [no_trip.time_s] "no_trip_s", "No-trip times", Numbers(Seconds), "tempos nao disparo",
        "How long it must carry each of those currents, in seconds, such as 5.";
    [trip.current_a] "trip_a", "Trip currents", Numbers(Amperes), "correntes disparo",
        "The rising currents of the band's upper edge, in amperes, for a breaker that is given by points.";
    [trip.time_s] "trip_s", "Trip times", Numbers(Seconds), "tempos disparo",
        "The greatest time in which it clears each of those currents, in seconds.";
    [breaker.origin] "origin", "Origin", Text, "origem", ORIGIN;
    [breaker.confirmed] "confirmed", "Confirmed", Flag, "confirmado|confirmada", CONFIRMED;
});

pub(super) static BREAKERS: Table = Table {
    key: "breakers",
    label: "Breakers",
    part: Part::Protection,
    columns: listed::COLUMNS,
    list: "protection.breakers",
    required: &["id"],
    together: &[
        &["long_pickup_a", "long_time_s"],
        &["short_pickup_a", "short_time_s"],
        &["instantaneous_pickup_a", "instantaneous_time_s"],
        &["no_trip_a", "no_trip_s"],
        &["trip_a", "trip_s"],
    ],
    ranges: &[],
    read: |study| {
        let row = |breaker: &Breaker| {
            let (no_trip, trip) = (Points::of(&breaker.no_trip), Points::of(&breaker.trip));
            listed::to_row(&BreakerRow { breaker: breaker.clone(), no_trip, trip })
        };
        study.protection.iter().flat_map(|part| &part.breakers).map(row).collect()
    },
    write: |study, rows| {
        let breaker = |row: &Row| {
            let BreakerRow { mut breaker, no_trip, trip } = listed::fill(BreakerRow::default(), row);
            (breaker.no_trip, breaker.trip) = (no_trip.joined(), trip.joined());
            breaker
        };
        study.protection.get_or_insert_default().breakers = rows.iter().map(breaker).collect();
    },
};
