//! Each relay's setting. It is shown whole: a rounded time dial may not coordinate.

use tripwise_solver::coordination::Compromise;
use tripwise_solver::protection::{Reason, RelaySetting};
use tripwise_solver::{Phrase, Study, phrase};

use super::fuses::links;
use super::table::{Field, Listing, number, said, text};
use crate::words;

pub const RELAY: Field<RelaySetting> = Field::plain(|| phrase!("Relay"), |set| text(&set.relay));
pub const CURVE: Field<RelaySetting> = Field::plain(|| phrase!("Curve"), |set| text(&set.curve));
pub const PICKUP: Field<RelaySetting> =
    Field::plain(|| phrase!("Pickup (secondary A)"), |set| number(set.pickup_a));
pub const TIME_DIAL: Field<RelaySetting> = Field::plain(|| phrase!("Time dial"), |set| number(set.tms));
/// Empty where the stage is off, or is the relay's given one.
pub const HIGH_SET: Field<RelaySetting> =
    Field::plain(|| phrase!("High-set (secondary A)"), |set| number(set.high_set_a));

pub(super) const FAST_CURVE: Field<RelaySetting> =
    Field::plain(|| phrase!("Fast curve"), |set| text(set.fast_curve.clone().unwrap_or_default()));
pub(super) const FAST_TIME_DIAL: Field<RelaySetting> = Field::plain(
    || phrase!("Fast time dial"),
    |set| number(set.fast_curve.as_ref().map(|_| set.fast_tms.unwrap_or(1.0))),
);

const EARTH_RELAY: Field<RelaySetting> =
    Field::plain(|| phrase!("Earth element (51N) of"), |set| text(&set.relay));

/// Those of the phase elements.
pub fn settings(settings: &[RelaySetting]) -> Listing {
    listing("settings", phrase!("Settings"), RELAY, settings)
}

pub fn earth_settings(settings: &[RelaySetting]) -> Listing {
    listing("earth settings", phrase!("Earth settings"), EARTH_RELAY, settings)
}

/// All the lists of a compromise, under names that no reader can take for those of coordinated settings.
pub fn compromise(found: &Compromise, study: &Study) -> [Listing; 3] {
    let links = links(study, &found.all_settings());
    [
        listing("compromise", phrase!("Settings of the compromise"), RELAY, &found.settings),
        listing(
            "compromise earth",
            phrase!("Earth settings of the compromise"),
            EARTH_RELAY,
            &found.earth_settings,
        ),
        Listing { name: "compromise links", title: phrase!("Links of the compromise"), ..links },
    ]
}

fn listing(
    name: &'static str,
    title: Phrase,
    relay: Field<RelaySetting>,
    settings: &[RelaySetting],
) -> Listing {
    let mut fields = vec![relay, CURVE, PICKUP, TIME_DIAL];
    fields.extend(settings.iter().any(|set| set.high_set_a.is_some()).then_some(HIGH_SET));
    if settings.iter().any(|set| set.fast_curve.is_some()) {
        fields.extend([FAST_CURVE, FAST_TIME_DIAL]);
    }
    Listing::of(name, title, &fields, settings)
}

/// What [`Scheme::reasons`](tripwise_solver::protection::Scheme::reasons) gives.
pub fn reasons(reasons: &[(Reason, Phrase)]) -> Listing {
    let columns = [phrase!("Relay"), phrase!("Element"), phrase!("Reason (currents in primary A)")];
    let rows =
        reasons.iter().map(|(of, line)| [text(&of.relay), said(&words::element(of.element)), said(line)]);
    Listing::new("reasons", phrase!("Reasons for the settings"), columns.map(|heading| (heading, None)), rows)
}
