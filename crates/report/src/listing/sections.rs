//! The reliability of each section of a feeder.

use tripwise_solver::feeder::{Reliability, SectionReliability};
use tripwise_solver::phrase;

use super::table::{Field, Listing, number, text};

pub const SECTION: Field<SectionReliability> = Field::plain(|| phrase!("Section"), |own| text(&own.section));
pub const OUTAGE: Field<SectionReliability> =
    Field::figures(|| phrase!("Outage (h/yr)"), 4, |own| number(own.outage_h));
pub const SUSTAINED: Field<SectionReliability> =
    Field::figures(|| phrase!("Interruptions (/yr)"), 4, |own| number(own.interruptions));
pub const MOMENTARY: Field<SectionReliability> =
    Field::figures(|| phrase!("Momentary (/yr)"), 4, |own| number(own.momentary_interruptions));
pub const NOT_SUPPLIED: Field<SectionReliability> =
    Field::figures(|| phrase!("Not supplied (MWh/yr)"), 4, |own| number(own.energy_not_supplied_mwh));

pub fn sections(reliability: &Reliability) -> Listing {
    let fields = [SECTION, OUTAGE, SUSTAINED, MOMENTARY, NOT_SUPPLIED];
    Listing::of("sections", phrase!("Reliability of each section"), &fields, &reliability.sections)
}
