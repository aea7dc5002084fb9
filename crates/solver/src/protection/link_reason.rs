//! Why a fuse has its link: what the next smaller one would break.

use super::characteristic::Characteristic;
use super::device::FuseLinks;
use super::rules::ray::Ray;
use super::rules::{Envelope, Service, Side, TOLERANCE_S, grading, order};
use super::wording::{amperes, ridden, seconds};
use crate::{Phrase, phrase};

/// `rays` are those in which the fuse is the backup.
pub(super) fn line(
    service: &Service<'_>,
    (fuse, link): (&FuseLinks, &str),
    envelope: &Envelope,
    curves: &[Characteristic],
    rays: &[Ray],
) -> Phrase {
    let scheme = service.scheme;
    if fuse.locked {
        return phrase!("Locked at its link in service.");
    }
    let rating_a = curves[service.element].rating_a();
    let choices = fuse.choices.iter().map(|choice| &scheme.links[*choice]);
    let Some((name, smaller)) = choices.rev().find(|(_, curve)| curve.rating_a() < rating_a) else {
        return phrase!("Link {0}: the smallest that it may carry.", link);
    };
    if let Some(bound) = envelope.tightest(true).filter(|bound| !bound.allows_curve(smaller)) {
        return phrase!(
            "Link {0}: {1} is rated under the {2} A that its load of {3} A needs.",
            link,
            name,
            amperes(bound.pickup_a()),
            amperes(service.device().load_a.unwrap_or_default())
        );
    }
    for floor in envelope.times.iter().filter(|bound| bound.side == Side::Above) {
        if let Some(time_s) =
            smaller.waiting().time_s(floor.point.current_a).filter(|s| *s < floor.point.time_s)
        {
            return phrase!(
                "Link {0}: {1} would melt in {2} s at {3} A, where {4} needs {5} s.",
                link,
                name,
                seconds(time_s),
                amperes(floor.point.current_a),
                ridden(floor.rule),
                floor.point.time_s
            );
        }
    }
    for ray in rays {
        let (primary, id) = (&curves[ray.primary], scheme.id(ray.primary));
        if let Some((primary_a, times)) = grading::tightest(scheme, ray, primary, smaller)
            && times.shortfall_s() > TOLERANCE_S
        {
            return phrase!(
                "Link {0}: {1} would melt in {2} s at {3} A, and must last {4} s for {5} to clear first.",
                link,
                name,
                seconds(times.backup_s),
                amperes(ray.backup_at(primary_a)),
                seconds(times.primary_s + times.least_margin_s),
                id
            );
        }
        if order::breach_a(scheme, ray, primary.pickup_a(), smaller.waiting().pickup_a()).is_some() {
            return phrase!("Link {0}: {1} would melt at currents that {2} does not clear.", link, name, id);
        }
    }
    phrase!("Link {0}: no smaller one gives a shorter total.", link)
}
