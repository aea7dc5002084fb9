//! Each fuse's link, each recloser's sequence, and where the one saves the other.

use std::collections::BTreeMap;

use tripwise_sheets::Value;
use tripwise_solver::protection::{Audit, CurrentRange, FuseSaving, RelaySetting};
use tripwise_solver::study::{FuseScheme, Reclosing};
use tripwise_solver::{Phrase, Slot, Study, phrase};

use super::table::{Field, Listing, number, said, text};
use crate::language::say;
use crate::words;

pub const FUSE: Field<FuseSaving> = Field::plain(|| phrase!("Fuse"), |saving| text(&saving.fuse));
pub const RECLOSER: Field<FuseSaving> = Field::plain(|| phrase!("Recloser"), |saving| text(&saving.recloser));
pub const KIND: Field<FuseSaving> =
    Field::plain(|| phrase!("Fault"), |saving| said(&words::element(saving.element)));
pub const FAULTS: Field<FuseSaving> = Field::plain(
    || phrase!("Faults beyond it (A)"),
    |saving| said(&range(saving.least_fault_a, saving.greatest_fault_a)),
);
pub const SAVED: Field<FuseSaving> = Field::plain(|| phrase!("Saved (A)"), |saving| ranges(&saving.saved));
pub const BLOWS_FIRST: Field<FuseSaving> =
    Field::plain(|| phrase!("Blows first (A)"), |saving| ranges(&saving.blows_first));

fn range(from_a: f64, to_a: f64) -> Phrase {
    phrase!("{0} to {1}", Slot::Fixed(from_a, 0), Slot::Fixed(to_a, 0))
}

fn ranges(ranges: &[CurrentRange]) -> Value {
    let each = Vec::from_iter(ranges.iter().map(|own| say(&range(own.from_a, own.to_a))));
    if each.is_empty() { said(&phrase!("never")) } else { text(each.join("; ")) }
}

pub fn fuse_saving(audit: &Audit) -> Listing {
    let fields = [FUSE, RECLOSER, KIND, FAULTS, SAVED, BLOWS_FIRST];
    Listing::of(
        "fuse saving",
        phrase!("Where each fuse is saved, and where it blows first"),
        &fields,
        &audit.fuse_saving,
    )
}

/// Those among `settings`.
pub fn links(study: &Study, settings: &[RelaySetting]) -> Listing {
    let links = study.protection.iter().flat_map(|part| &part.fuse_links);
    let ratings_a: BTreeMap<_, _> = links.map(|link| (&link.id, link.rating_a)).collect();
    let rows = settings.iter().filter_map(|set| {
        let link = set.link.as_ref()?;
        Some([text(&set.relay), text(link), number(ratings_a.get(link).copied())])
    });
    let columns = [phrase!("Fuse"), phrase!("Link"), phrase!("Rating (A)")];
    Listing::new("links", phrase!("Fuse links"), columns.map(|heading| (heading, None)), rows)
}

/// The shots as they run, which under fuse blowing are all slow.
pub fn sequence(reclosing: &Reclosing) -> Phrase {
    let fast = if reclosing.fuse_scheme == FuseScheme::Blowing { 0 } else { reclosing.fast_shots };
    phrase!("{0} fast, {1} slow", f64::from(fast), f64::from(reclosing.shots.saturating_sub(fast)))
}

pub fn fuse_scheme(scheme: FuseScheme) -> Phrase {
    if scheme == FuseScheme::Blowing { phrase!("fuse blowing") } else { phrase!("fuse saving") }
}

pub fn sequences(study: &Study) -> Listing {
    let under_practice = study.protection.iter().filter(|part| part.practice.is_some());
    let rows = under_practice.flat_map(|part| &part.relays).filter_map(|relay| {
        let own = relay.reclosing.as_ref()?;
        let scheme = if own.fast_shots == 0 { FuseScheme::Blowing } else { own.fuse_scheme };
        let intervals = Value::Numbers(own.intervals_s.clone());
        Some([
            text(&relay.id),
            said(&sequence(own)),
            intervals,
            number(own.interrupting_s),
            said(&fuse_scheme(scheme)),
        ])
    });
    let columns = [
        phrase!("Recloser"),
        phrase!("Shots"),
        phrase!("Reclose intervals (s)"),
        phrase!("Interrupting time (s)"),
        phrase!("Fuse scheme"),
    ];
    Listing::new("sequences", phrase!("Reclosing sequences"), columns.map(|heading| (heading, None)), rows)
}
