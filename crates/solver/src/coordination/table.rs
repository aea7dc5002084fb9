//! One member's choices of curve and pickup, with their times at dial 1.
//!
//! A digital relay has thousands of pickups, or a continuum, so a choice is a *band* of them. A band is
//! taken to be as fast as its lowest pickup when it is the primary, and as slow as its highest when it is
//! the backup. No pickup in it does better, so bounds hold; the search halves the bands that matter.

use std::collections::BTreeMap;

use super::group::Member;
use super::menu::Menu;

/// A long range of pickups starts as 16 bands.
pub(super) const FIRST_HALVINGS: u32 = 4;
/// A range of pickups is listed one by one if that takes at most this many times the bands that were asked for.
const LISTING_FACTOR: u64 = 4;

pub(crate) type BandId = u32;
/// A curve, with the first and the last pickup.
type Span = (u32, u64, u64);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Band {
    /// An index into the member's curves.
    pub curve: u32,
    /// Indices into the menu's pickups.
    pub first: u64,
    pub last: u64,
    pub least_dial: f64,
    pub greatest_dial: f64,
}

/// A band with a dial.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Choice {
    pub band: BandId,
    pub dial: f64,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    bands: Vec<Band>,
    /// For each band, a time for each duty.
    units_s: Vec<f64>,
    duties: usize,
    /// The bands made after the first ones.
    made: BTreeMap<Span, BandId>,
}

impl Table {
    /// A table that covers the member's menu, and its usable bands at their least dials.
    pub fn new(member: &Member) -> (Self, Vec<Choice>) {
        Self::halved(member, FIRST_HALVINGS)
    }

    /// The same, with more or fewer bands to start with.
    pub fn halved(member: &Member, halvings: u32) -> (Self, Vec<Choice>) {
        let mut table = Self::empty(member);
        let (mut choices, mut curves) = (Vec::new(), 0..0);
        for menu in [Some(member), member.renewed.as_deref()].into_iter().flatten().map(|own| &own.menu) {
            let spans = spans(menu, halvings);
            let count = spans.len() * menu.curves.len();
            table.bands.reserve_exact(count);
            table.units_s.reserve_exact(count * table.duties);
            choices.reserve_exact(count);
            curves = curves.end..curves.end + menu.curves.len() as u32;
            for curve in curves.clone() {
                for (first, last) in &spans {
                    let band = table.push(member, (curve, *first, *last), None);
                    choices.extend(table.at_least(band, 0.0));
                }
            }
        }
        (table, choices)
    }

    /// How many bands such a table starts with.
    pub fn bands_of(member: &Member, halvings: u32) -> u64 {
        let pickups = member.menu.allowed.end.saturating_sub(member.menu.allowed.start);
        let spans = if pickups <= LISTING_FACTOR << halvings { pickups } else { 1 << halvings };
        spans * member.menu.curves.len() as u64
            + member.renewed.as_ref().map_or(0, |own| Self::bands_of(own, halvings))
    }

    /// About the bytes that they take.
    pub fn bytes_of(member: &Member, halvings: u32) -> u64 {
        Self::bands_of(member, halvings) * (8 * member.duties.len() as u64 + 56)
    }

    /// Keeps one band, as the first, and no times: enough to tell the setting.
    pub fn keep_only(&mut self, band: BandId) {
        *self = Self { bands: vec![*self.band(band)], ..Self::default() };
    }

    pub fn empty(member: &Member) -> Self {
        Self { duties: member.duties.len(), ..Self::default() }
    }

    /// A part of a `whole` takes from it the times at an end that they share, since the curves are slow to evaluate.
    fn push(&mut self, member: &Member, (curve, first, last): Span, whole: Option<BandId>) -> BandId {
        let (member @ Member { menu, .. }, shape) = member.with_curve(curve);
        let (low_a, high_a) = (menu.pickups.value(first), menu.pickups.value(last));
        let low = whole.filter(|whole| self.band(*whole).first == first);
        let high = whole.filter(|whole| self.band(*whole).last == last);
        let sides =
            [(0..member.own_duties, true, low_a, low), (member.own_duties..self.duties, false, high_a, high)];
        for (duties, is_own, pickup_a, known) in sides {
            match known.map(|known| known as usize * self.duties) {
                Some(start) => self.units_s.extend_from_within(start + duties.start..start + duties.end),
                None => {
                    let unit_s = |duty| menu.duty_unit_s(shape, pickup_a, duty, is_own);
                    self.units_s.extend(member.duties[duties].iter().map(unit_s));
                }
            }
        }
        let least_dial =
            high.map_or_else(|| menu.least_dial(shape, high_a), |known| self.band(known).least_dial);
        let greatest_dial =
            low.map_or_else(|| menu.greatest_dial(shape, low_a), |known| self.band(known).greatest_dial);
        self.bands.push(Band { curve, first, last, least_dial, greatest_dial });
        (self.bands.len() - 1) as BandId
    }

    fn made(&mut self, member: &Member, span: Span, whole: Option<BandId>) -> BandId {
        if let Some(band) = self.made.get(&span) {
            return *band;
        }
        let band = self.push(member, span, whole);
        self.made.insert(span, band);
        band
    }

    /// The band of these pickups, made if it is new.
    pub fn band_of(&mut self, member: &Member, curve: u32, first: u64, last: u64) -> BandId {
        self.made(member, (curve, first, last), None)
    }

    /// The usable halves of a choice, at its dial or above.
    pub fn halves(&mut self, member: &Member, choice: Choice) -> Vec<Choice> {
        let Band { curve, first, last, .. } = *self.band(choice.band);
        let half = |(first, last)| {
            let band = self.made(member, (curve, first, last), Some(choice.band));
            self.at_least(band, choice.dial)
        };
        halve(&member.with_curve(curve).0.menu, first, last).filter_map(half).collect()
    }

    /// The band of a wide band's highest pickup alone, which waits as long as the whole was taken to.
    pub fn narrowed(&mut self, member: &Member, id: BandId) -> BandId {
        let Band { curve, first, last, .. } = *self.band(id);
        if first == last { id } else { self.made(member, (curve, last, last), Some(id)) }
    }

    /// The band at a settable `dial`, or at its own least; `None` past its greatest.
    pub fn at_least(&self, band: BandId, dial: f64) -> Option<Choice> {
        let Band { least_dial, greatest_dial, .. } = *self.band(band);
        let dial = dial.max(least_dial);
        (dial <= greatest_dial).then_some(Choice { band, dial })
    }

    pub fn bands(&self) -> &[Band] {
        &self.bands
    }

    pub fn band(&self, band: BandId) -> &Band {
        &self.bands[band as usize]
    }

    /// The member with the model that a band is of.
    pub fn fitted<'m>(&self, member: &'m Member, band: BandId) -> &'m Member {
        if member.renewed.is_some() { member.with_curve(self.band(band).curve).0 } else { member }
    }

    pub fn units_s(&self, band: BandId) -> &[f64] {
        &self.units_s[band as usize * self.duties..][..self.duties]
    }

    pub fn time_s(&self, member: &Member, choice: Choice, duty: usize) -> f64 {
        let unit_s = self.units_s[choice.band as usize * self.duties + duty];
        self.fitted(member, choice.band).duties[duty].time_s(choice.dial, unit_s)
    }

    /// The member's share of the total.
    pub fn cost_s(&self, member: &Member, choice: Choice) -> f64 {
        let units_s = self.units_s(choice.band);
        self.fitted(member, choice.band).cost_s(|index, duty| duty.time_s(choice.dial, units_s[index]))
    }

    /// How far a band's highest pickup is above its lowest, as a share; 0 if all of them act alike.
    pub fn width(&self, member: &Member, band: BandId) -> f64 {
        let Band { curve, first, last, .. } = *self.band(band);
        let (member @ Member { menu, .. }, shape) = member.with_curve(curve);
        let (low_a, high_a) = (menu.pickups.value(first), menu.pickups.value(last));
        let alike = |current_a| menu.unit_s(shape, low_a, current_a) == menu.unit_s(shape, high_a, current_a);
        if first == last || member.duties.iter().all(|duty| !duty.is_of_pickup() && alike(duty.current_a)) {
            0.0
        } else {
            high_a / low_a - 1.0
        }
    }

    pub fn bytes(&self) -> usize {
        // Counted the same on every platform, so that searches take the same steps on each.
        8 * self.units_s.len() + 40 * self.bands.len() + 48 * self.made.len()
    }
}

/// The first and the last pickup of each band that a menu starts with.
fn spans(menu: &Menu, halvings: u32) -> Vec<(u64, u64)> {
    let allowed = menu.allowed.clone();
    if allowed.end.saturating_sub(allowed.start) <= LISTING_FACTOR << halvings {
        return allowed.map(|pickup| (pickup, pickup)).collect();
    }
    (0..halvings).fold(vec![(allowed.start, allowed.end - 1)], |spans, _| {
        spans.into_iter().flat_map(|(first, last)| halve(menu, first, last)).collect()
    })
}

/// Splits pickups at their geometric mean, since times depend on ratios of currents.
fn halve(menu: &Menu, first: u64, last: u64) -> impl Iterator<Item = (u64, u64)> + use<> {
    let pickups = &menu.pickups;
    let upper = (first < last).then(|| {
        let mean_a = (pickups.value(first) * pickups.value(last)).sqrt();
        (pickups.first_at_least(mean_a).clamp(first + 1, last), last)
    });
    std::iter::once((first, upper.map_or(last, |(middle, _)| middle - 1))).chain(upper)
}
