//! The bands of fuses, breakers and reclosers: from when a device is past recall until it has cleared.

use super::characteristic::{Characteristic, Stage};
use super::device::ElementKind;
use super::scheme::Scheme;
use super::setting::RelaySetting;
use crate::study::{Breaker, BreakerStage, FuseLink};

/// An instantaneous stage cannot be relied on to wait. This is less than any device takes to clear.
const AT_ONCE_S: f64 = 1e-3;

/// The two edges of a device's band, for a chart.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Band {
    /// A fuse's melting, a breaker's no-trip edge, or a recloser's response.
    pub earliest: Characteristic,
    /// When it has cleared.
    pub latest: Characteristic,
}

pub(super) fn of_link(link: &FuseLink) -> Characteristic {
    Characteristic::band(Characteristic::table(&link.melt), Characteristic::table(&link.clear), link.rating_a)
}

pub(super) fn of_breaker(breaker: &Breaker) -> Characteristic {
    let [earliest, latest] = match breaker.trip.is_empty() {
        true => [-1.0, 1.0].map(|side| edge(breaker, side)),
        false => [&breaker.no_trip, &breaker.trip].map(|points| Characteristic::table(points)),
    };
    let long_time_a = breaker.long_time.as_ref().map(|stage| stage.pickup_a);
    let rating_a = breaker.rating_a.or(long_time_a).unwrap_or(earliest.pickup_a());
    Characteristic::band(earliest, latest, rating_a)
}

/// The lower edge of a trip unit's band for a `side` of −1, and the upper for 1. A tolerance of the pickup moves where
/// a stage starts, and one of the time moves its slope.
fn edge(breaker: &Breaker, side: f64) -> Characteristic {
    let stage = |given: &BreakerStage| {
        let off = |percent: Option<f64>| 1.0 + side * percent.unwrap_or(0.0) / 100.0;
        let time_s = given.time_s * off(given.time_tolerance_percent);
        Stage {
            pickup_a: given.pickup_a * off(given.pickup_tolerance_percent),
            root_i2t: given.at_multiple.map_or(0.0, |multiple| multiple * given.pickup_a * time_s.sqrt()),
            least_s: time_s,
        }
    };
    let long_time = breaker.long_time.iter().map(stage);
    let long_time =
        long_time.map(|own| if own.root_i2t > 0.0 { Stage { least_s: AT_ONCE_S, ..own } } else { own });
    let instantaneous = breaker.instantaneous.iter().map(stage);
    let instantaneous = instantaneous
        .map(|own| if side < 0.0 { Stage { least_s: own.least_s.min(AT_ONCE_S), ..own } } else { own });
    Characteristic::stages(
        long_time.chain(breaker.short_time.iter().map(stage)).chain(instantaneous).collect(),
    )
}

impl Scheme {
    /// The band of a fuse or a breaker, or of a recloser's slow curve. `None` for a device that has one curve.
    #[doc(hidden)]
    pub fn band(&self, id: &str, kind: ElementKind, settings: &[RelaySetting]) -> Option<Band> {
        let curve = self.element_characteristic(id, kind, settings)?;
        match curve.rating_a() {
            Some(_) => Some(Band { earliest: curve.waiting().clone(), latest: curve }),
            None => self.shot_band(id, curve),
        }
    }

    /// The band of a recloser's fast curve, if it uses one.
    #[doc(hidden)]
    pub fn fast_band(&self, id: &str, kind: ElementKind, settings: &[RelaySetting]) -> Option<Band> {
        self.shot_band(id, self.element_characteristic(id, kind, settings)?.fast()?.clone())
    }

    fn shot_band(&self, id: &str, response: Characteristic) -> Option<Band> {
        let sequence = self.devices[self.index_of(id)?].sequence.as_ref()?;
        Some(Band { latest: response.later_by(sequence.clearing_s), earliest: response })
    }
}
