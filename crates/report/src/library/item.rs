//! An entry of the library, and what it is in a study.

use tripwise_solver::study::{Breaker, CurvePoint, CustomCurve, FuseLink, MultiplePoint, Protection};
use tripwise_solver::{Phrase, phrase};

/// A current or a multiple of pickup, and a time in seconds.
pub type Points = Vec<(f64, f64)>;

/// What a study holds of a curve that is given by points.
#[derive(Debug, Clone, PartialEq)]
pub enum Item {
    Link(FuseLink),
    Curve(CustomCurve),
    Breaker(Breaker),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    pub item: Item,
    /// What it is, in a few words.
    pub kind: Phrase,
    /// Where its points come from, and what they leave out. The item has it in English.
    pub origin: Phrase,
}

pub(super) fn in_amperes(points: Points) -> Vec<CurvePoint> {
    points.into_iter().map(|(current_a, time_s)| CurvePoint { current_a, time_s }).collect()
}

impl Item {
    pub fn link(id: &str, rating_a: f64, melt: Points, clear: Points) -> Self {
        let mut link = FuseLink::default();
        (link.id, link.rating_a) = (id.to_owned(), rating_a);
        (link.melt, link.clear) = (in_amperes(melt), in_amperes(clear));
        Self::Link(link)
    }

    pub fn curve(id: &str, points: Points) -> Self {
        let mut curve = CustomCurve::default();
        curve.id = id.to_owned();
        curve.points =
            points.into_iter().map(|(multiple, time_s)| MultiplePoint::new(multiple, time_s)).collect();
        Self::Curve(curve)
    }

    pub(super) fn breaker(id: &str, rating_a: f64, no_trip: Points, trip: Points) -> Self {
        let mut breaker = Breaker::default();
        (breaker.id, breaker.rating_a) = (id.to_owned(), Some(rating_a));
        (breaker.no_trip, breaker.trip) = (in_amperes(no_trip), in_amperes(trip));
        Self::Breaker(breaker)
    }

    /// The study's links and breakers, and those of its curves that have points or an origin.
    pub fn all_in(protection: &Protection) -> Vec<Self> {
        let curves =
            protection.curves.iter().filter(|curve| !(curve.points.is_empty() && curve.origin.is_none()));
        let links = protection.fuse_links.iter().cloned().map(Self::Link);
        links
            .chain(curves.cloned().map(Self::Curve))
            .chain(protection.breakers.iter().cloned().map(Self::Breaker))
            .collect()
    }

    pub(super) fn head(&self) -> (&String, &Option<String>, bool) {
        match self {
            Self::Link(own) => (&own.id, &own.origin, own.confirmed),
            Self::Curve(own) => (&own.id, &own.origin, own.confirmed),
            Self::Breaker(own) => (&own.id, &own.origin, own.confirmed),
        }
    }

    pub fn id(&self) -> &str {
        self.head().0
    }

    /// `None` for the user's own.
    pub fn origin(&self) -> Option<&str> {
        self.head().1.as_deref()
    }

    pub fn is_confirmed(&self) -> bool {
        self.head().2
    }

    pub fn rating_a(&self) -> Option<f64> {
        match self {
            Self::Link(link) => Some(link.rating_a),
            Self::Curve(_) => None,
            Self::Breaker(breaker) => breaker.rating_a,
        }
    }

    pub fn kind(&self) -> Phrase {
        match self {
            Self::Link(_) => phrase!("Fuse link"),
            Self::Curve(_) => phrase!("Curve"),
            Self::Breaker(_) => phrase!("Breaker"),
        }
    }

    /// The points of its earliest and its latest curve. A relay's or recloser's curve is both.
    pub fn band(&self) -> [Points; 2] {
        let plain = |points: &Vec<CurvePoint>| points.iter().map(|at| (at.current_a, at.time_s)).collect();
        match self {
            Self::Link(link) => [&link.melt, &link.clear].map(plain),
            Self::Curve(curve) => {
                [(); 2].map(|()| curve.points.iter().map(|at| (at.multiple, at.time_s)).collect())
            }
            Self::Breaker(breaker) => [&breaker.no_trip, &breaker.trip].map(plain),
        }
    }

    /// Whether the two cannot both be in a study.
    pub fn is_namesake_of(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other) && self.id() == other.id()
    }

    pub fn is_in(&self, protection: &Protection) -> bool {
        match self {
            Self::Link(link) => protection.fuse_links.iter().any(|own| own.id == link.id),
            Self::Curve(curve) => protection.curves.iter().any(|own| own.id == curve.id),
            Self::Breaker(breaker) => protection.breakers.iter().any(|own| own.id == breaker.id),
        }
    }

    /// Returns whether it was added. One of its name that the study has stays, with whatever was changed in it.
    pub fn add_to(&self, protection: &mut Protection) -> bool {
        let is_new = !self.is_in(protection);
        match self.clone() {
            _ if !is_new => {}
            Self::Link(link) => protection.fuse_links.push(link),
            Self::Curve(curve) => protection.curves.push(curve),
            Self::Breaker(breaker) => protection.breakers.push(breaker),
        }
        is_new
    }

    /// Records whether the user has compared the study's item of this name with its maker's sheet.
    pub fn confirm_in(&self, protection: &mut Protection, confirmed: bool) {
        let id = self.id();
        let flag = match self {
            Self::Link(_) => {
                protection.fuse_links.iter_mut().find(|own| own.id == id).map(|own| &mut own.confirmed)
            }
            Self::Curve(_) => {
                protection.curves.iter_mut().find(|own| own.id == id).map(|own| &mut own.confirmed)
            }
            Self::Breaker(_) => {
                protection.breakers.iter_mut().find(|own| own.id == id).map(|own| &mut own.confirmed)
            }
        };
        flag.into_iter().for_each(|flag| *flag = confirmed);
    }

    /// Lets the search choose this link for every fuse. One that names no link may have any already.
    pub fn offer_to_fuses(&self, protection: &mut Protection) {
        let Self::Link(link) = self else { return };
        let lacking = protection
            .fuses
            .iter_mut()
            .filter(|fuse| !fuse.links.is_empty() && !fuse.links.contains(&link.id));
        lacking.for_each(|fuse| fuse.links.push(link.id.clone()));
    }
}

impl Entry {
    pub(super) fn new(mut item: Item, kind: Phrase, origin: Phrase) -> Self {
        *match &mut item {
            Item::Link(own) => &mut own.origin,
            Item::Curve(own) => &mut own.origin,
            Item::Breaker(own) => &mut own.origin,
        } = Some(origin.to_string());
        Self { item, kind, origin }
    }
}
