//! The library's entries, read from `points/`.
//!
//! The S&C and Kyle figures are from B. Kallin's RecloserCoordinator (MIT), and the high-voltage and NH fuses from
//! pandapower (BSD-3-Clause). Products' curves are thinned to about 1%, and to three digits.

use tripwise_solver::{Phrase, phrase};

use super::{Entry, Item, Points};

/// The gates of IEC 60898, in multiples of the rating. A breaker carries the first for an hour, and trips within
/// an hour at the second.
const MCB_THERMAL: [f64; 2] = [1.13, 1.45];
/// Likewise for 0.1 s.
const MCB_MAGNETIC: [(&str, [f64; 2]); 3] = [("B", [3.0, 5.0]), ("C", [5.0, 10.0]), ("D", [10.0, 20.0])];
/// The gates' hour holds up to 63 A.
const MCB_RATINGS_A: [f64; 10] = [6.0, 10.0, 13.0, 16.0, 20.0, 25.0, 32.0, 40.0, 50.0, 63.0];

pub fn entries() -> Vec<Entry> {
    let of_s_and_c = || phrase!("S&C's curves, second hand from B. Kallin's RecloserCoordinator");
    let mut entries = k_links();
    entries.extend(links(include_str!("points/sm-4.txt"), phrase!("S&C E-rated power fuse"), of_s_and_c()));
    entries.extend(links(include_str!("points/smu-20.txt"), phrase!("S&C E-rated power fuse"), of_s_and_c()));
    entries.extend(links(
        include_str!("points/hv.txt"),
        phrase!("High-voltage fuse"),
        phrase!("pandapower's standard types: coarse, and with no point above 10 s"),
    ));
    entries.extend(links(
        include_str!("points/nh.txt"),
        phrase!("Low-voltage NH fuse"),
        phrase!(
            "pandapower's standard types: one coarse mean curve, which stands for both melting and clearing"
        ),
    ));
    entries.extend(links(
        include_str!("points/gg.txt"),
        phrase!("Low-voltage gG fuse"),
        phrase!("the gates of IEC 60269, second hand: limits on melting, not a product's curves, and without arcing time"),
    ));
    entries.extend(kyle_curves());
    entries.extend(miniature_breakers());
    entries
}

pub(super) fn k_links() -> Vec<Entry> {
    let origin = phrase!("S&C's curves, second hand from B. Kallin's RecloserCoordinator");
    links(include_str!("points/positrol.txt"), phrase!("S&C K fuse link"), origin)
}

pub(super) fn kyle_curves() -> Vec<Entry> {
    let entry = |cells: Vec<&str>| {
        Entry::new(
            Item::curve(cells[0], points(cells[1])),
            phrase!("Kyle recloser curve"),
            phrase!(
                "Cooper's response curves, second hand from B. Kallin's RecloserCoordinator; without interrupting time"
            ),
        )
    };
    rows(include_str!("points/kyle.txt")).map(entry).collect()
}

/// A row with one curve has it for both.
fn links(table: &str, kind: Phrase, origin: Phrase) -> Vec<Entry> {
    let entry = |cells: Vec<&str>| {
        let link = Item::link(cells[0], number(cells[1]), points(cells[2]), points(cells[cells.len() - 1]));
        Entry::new(link, kind.clone(), origin.clone())
    };
    rows(table).map(entry).collect()
}

/// A straight line between the two gates of tripping would promise times that a thermal release does not keep. So
/// the hour holds until just under the magnetic gate.
fn miniature_breakers() -> Vec<Entry> {
    let entry = |letter: &str, [carries, trips]: [f64; 2], rating_a: f64| {
        let at = |(multiple, time_s): (f64, f64)| ((multiple * rating_a * 1e3).round() / 1e3, time_s);
        let no_trip = [(MCB_THERMAL[0], 3600.0), (carries, 0.1)].map(at);
        let trip = [(MCB_THERMAL[1], 3600.0), (trips - 0.01, 3600.0), (trips, 0.1)].map(at);
        Entry::new(
            Item::breaker(&format!("MCB {letter}{rating_a}"), rating_a, no_trip.into(), trip.into()),
            phrase!("Miniature circuit breaker"),
            phrase!(
                "the gates of IEC 60898, second hand: not a product's curves; the hour is kept up to the magnetic gate, whose 0.1 s is unconfirmed"
            ),
        )
    };
    MCB_MAGNETIC
        .iter()
        .flat_map(|(letter, gates)| MCB_RATINGS_A.map(|rating_a| entry(letter, *gates, rating_a)))
        .collect()
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('|').collect())
}

fn points(cell: &str) -> Points {
    cell.split(", ")
        .filter_map(|point| point.split_once(' '))
        .map(|(x, time_s)| (number(x), number(time_s)))
        .collect()
}

/// A misprint gives a figure that no study accepts, which the tests would find.
fn number(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}
