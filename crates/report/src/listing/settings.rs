//! Each relay's setting. It is shown whole: a rounded time dial may not coordinate.

use tripwise_solver::phrase;
use tripwise_solver::protection::RelaySetting;

use super::table::{Field, Listing, number, text};

pub const RELAY: Field<RelaySetting> = Field::plain(|| phrase!("Relay"), |set| text(&set.relay));
pub const CURVE: Field<RelaySetting> = Field::plain(|| phrase!("Curve"), |set| text(&set.curve));
pub const PICKUP: Field<RelaySetting> =
    Field::plain(|| phrase!("Pickup (secondary A)"), |set| number(set.pickup_a));
pub const TIME_DIAL: Field<RelaySetting> = Field::plain(|| phrase!("Time dial"), |set| number(set.tms));

pub fn settings(settings: &[RelaySetting]) -> Listing {
    Listing::of("settings", phrase!("Settings"), &[RELAY, CURVE, PICKUP, TIME_DIAL], settings)
}
