//! The rules for the devices whose curves are tables or bands: fixed devices, fuses and breakers.

use crate::curve::interpolate;
use crate::problem::{Ids, Place};
use crate::study::{Breaker, BreakerStage, Cable, CurvePoint, Fuse, FuseLink};
use crate::{Phrase, phrase};

/// They are counted in thousandths.
pub(super) const VISIT_COSTS: std::ops::RangeInclusive<f64> = 1e-3..=1e9;

fn no_link(id: &str) -> Phrase {
    phrase!("there is no fuse link \"{0}\"", id)
}

/// Points of a rising current, named `current`, and a time that does not rise. Whether they are sound.
pub(super) fn inspect_falling(
    list: &str,
    current: &str,
    points: impl Iterator<Item = (f64, f64)>,
    place: &mut Place<'_>,
) -> bool {
    let (mut before, mut is_sound) = (None::<(f64, f64)>, true);
    for (index, (current_a, time_s)) in points.enumerate() {
        let (current, time) =
            (format_args!("{list}[{index}].{current}"), format_args!("{list}[{index}].time_s"));
        let is_back =
            place.positive(current, current_a) && before.is_some_and(|before| before.0 >= current_a);
        if is_back {
            place.report(current, phrase!("must be above the current of the point before it"));
        }
        let is_slower = place.positive(time, time_s) && before.is_some_and(|before| before.1 < time_s);
        if is_slower {
            place.report(time, phrase!("must not be above the time of the point before it"));
        }
        is_sound &= !is_back && !is_slower;
        before = Some((current_a, time_s));
    }
    is_sound
}

pub(super) fn inspect_table(list: &str, points: &[CurvePoint], place: &mut Place<'_>) -> bool {
    if points.is_empty() {
        place.report(list, phrase!("needs at least one point"));
    }
    inspect_falling(list, "current_a", points.iter().map(|point| (point.current_a, point.time_s)), place)
}

/// The two edges of a band. Makers' curves may touch or cross at their ends, but one that lies wholly on the wrong
/// side would make every margin look wider than it is.
fn inspect_band(lower: (&str, &[CurvePoint]), upper: (&str, &[CurvePoint]), place: &mut Place<'_>) {
    if [lower, upper].map(|(list, points)| inspect_table(list, points, place)) == [true; 2] {
        let is_under = |point: &CurvePoint| Some(point.time_s < interpolate(lower.1, point.current_a)?);
        let shared = Vec::from_iter(upper.1.iter().filter_map(is_under));
        if !shared.is_empty() && !shared.contains(&false) {
            place.report(
                upper.0,
                phrase!("is faster than `{0}` at every point; are the two exchanged?", lower.0),
            );
        }
    }
}

pub(super) fn inspect_link(link: &FuseLink, place: &mut Place<'_>) {
    place.positive("rating_a", link.rating_a);
    inspect_band(("melt", &link.melt), ("clear", &link.clear), place);
}

pub(super) fn inspect_fuse(fuse: &Fuse, links: &Ids<'_>, place: &mut Place<'_>) {
    if links.is_empty() && fuse.links.is_empty() {
        place.report("links", phrase!("needs at least one link, and the study has none"));
    }
    for (index, link) in fuse.links.iter().enumerate() {
        place.refer(format_args!("links[{index}]"), links, link, no_link);
    }
    match &fuse.link {
        Some(link) => _ = place.refer("link", links, link, no_link),
        None if fuse.locked => place.report("link", phrase!("a locked fuse needs the link that it keeps")),
        None => {}
    }
    place.at_least("load_a", fuse.load_a, 0.0);
    place.within("visit_cost", fuse.visit_cost, VISIT_COSTS);
    inspect_cable_and_points(fuse.cable, &fuse.ride_through, &fuse.damage, place);
}

/// What a relay or a fuse protects and carries.
pub(super) fn inspect_cable_and_points(
    cable: Option<Cable>,
    ride_through: &[CurvePoint],
    damage: &[CurvePoint],
    place: &mut Place<'_>,
) {
    for (list, points) in [("ride_through", ride_through), ("damage", damage)] {
        for (index, point) in points.iter().enumerate() {
            place.positive(format_args!("{list}[{index}].current_a"), point.current_a);
            place.positive(format_args!("{list}[{index}].time_s"), point.time_s);
        }
    }
    if let Some(cable) = cable {
        place.positive("cable.area_mm2", cable.area_mm2);
        place.positive("cable.k", cable.k);
    }
}

pub(super) fn inspect_breaker(breaker: &Breaker, place: &mut Place<'_>) {
    place.positive("rating_a", breaker.rating_a);
    place.at_least("load_a", breaker.load_a, 0.0);
    let stages = [
        ("long_time", &breaker.long_time),
        ("short_time", &breaker.short_time),
        ("instantaneous", &breaker.instantaneous),
    ];
    let has_points = !breaker.no_trip.is_empty() || !breaker.trip.is_empty();
    match (stages.iter().any(|(_, stage)| stage.is_some()), has_points) {
        (true, true) => {
            place.report("trip", phrase!("give either the breaker's stages or the points of its band"))
        }
        (false, false) => {
            place.report("long_time", phrase!("give either the breaker's stages or the points of its band"))
        }
        (false, true) => inspect_band(("no_trip", &breaker.no_trip), ("trip", &breaker.trip), place),
        (true, false) => {}
    }
    for (name, stage) in stages {
        stage.iter().for_each(|stage| inspect_stage(name, stage, place));
    }
    if breaker.instantaneous.as_ref().is_some_and(|stage| stage.at_multiple.is_some()) {
        place.report("instantaneous.at_multiple", phrase!("an instantaneous stage has no slope"));
    }
}

fn inspect_stage(name: &str, stage: &BreakerStage, place: &mut Place<'_>) {
    place.positive(format_args!("{name}.pickup_a"), stage.pickup_a);
    place.positive(format_args!("{name}.time_s"), stage.time_s);
    place.within(format_args!("{name}.at_multiple"), stage.at_multiple, 1.0..=1e3);
    place.within(format_args!("{name}.pickup_tolerance_percent"), stage.pickup_tolerance_percent, 0.0..=99.0);
    place.within(format_args!("{name}.time_tolerance_percent"), stage.time_tolerance_percent, 0.0..=99.0);
}
