//! A quick heuristic for meshes, by shadow prices.
//!
//! A second lost by a primary costs the seconds that it adds to all the backups behind it, which in a ring may be many.
//! Each member in turn takes the curve and pickup that are cheapest at those prices, and passes its own on to the pair
//! that holds it back. Prices are averaged over the sweeps, so pairs that take turns to bind share them.

use super::polish::{descend, grade_in_order};
use crate::coordination::grading::{Choices, Grading};
use crate::coordination::group::{Link, Member};
use crate::coordination::menu::Menu;
use crate::coordination::table::{Band, BandId, Choice, Table};
use crate::search::{Effort, Stopped};

const SWEEPS: usize = 60;
/// How many pickups of each curve are tried all over a member's range.
const PICKUPS: u64 = 12;
/// These keep the sums finite where a stage does not operate, or a ring cannot coordinate.
const LONGEST_S: f64 = 1e6;
const GREATEST_PRICE: f64 = 1e4;

struct Shadows<'c> {
    choices: &'c mut Choices,
    /// Their dials are not rounded.
    chosen: Vec<Choice>,
    /// For each link, what a second more of each pair's wait adds to the total.
    prices: Vec<Vec<f64>>,
}

/// One member as its neighbours stand.
struct Stand<'m> {
    member: &'m Member,
    /// For each own duty, its weight and the prices of its pairs.
    weights: Vec<f64>,
    /// Its duties as a backup, each with the time that it must take there.
    waits: Vec<(usize, f64)>,
}

/// A band at the dial that its waits ask.
#[derive(Clone, Copy)]
struct Trial {
    choice: Choice,
    /// The wait that sets the dial, unless it is at its least.
    binding: Option<usize>,
    /// How many times its greatest dial it would need; 1 if that will do.
    lack: f64,
    cost_s: f64,
}

/// The first allowed pickup from this current up, or the last.
fn pickup_at(menu: &Menu, pickup_a: f64) -> u64 {
    menu.pickups.first_at_least(pickup_a).clamp(menu.allowed.start, menu.allowed.end - 1)
}

/// Bands of one pickup, at even ratios over the member's range.
fn spread(member: &Member, table: &mut Table) -> Vec<BandId> {
    let (menu, allowed) = (&member.menu, &member.menu.allowed);
    let [least_a, most_a] = [allowed.start, allowed.end - 1].map(|pickup| menu.pickups.value(pickup));
    let step_a = |step: u64| least_a * libm::pow(most_a / least_a, step as f64 / PICKUPS as f64);
    let mut pickups = Vec::from_iter((0..=PICKUPS).map(|step| pickup_at(menu, step_a(step))));
    pickups.dedup();
    let settings =
        (0..menu.curves.len() as u32).flat_map(|curve| pickups.iter().map(move |pickup| (curve, *pickup)));
    settings.map(|(curve, pickup)| table.band_of(member, curve, pickup, pickup)).collect()
}

/// The best settings that come up, from those at `start`.
pub(super) fn seek(
    choices: &mut Choices,
    start: Vec<Choice>,
    effort: &mut Effort<'_>,
) -> Result<Option<Grading>, Stopped> {
    let members = choices.group.members.iter().zip(&mut choices.tables);
    let spreads = members.map(|(member, table)| {
        let bands = spread(member, table);
        effort.spend_on_each(bands.len(), 20 * member.duties.len()).map(|()| bands)
    });
    let spreads: Vec<_> = spreads.collect::<Result<_, _>>()?;
    let prices = choices.group.links.iter().map(|link| vec![0.0; link.pairs.len()]).collect();
    let mut shadows = Shadows { choices, chosen: start, prices };
    let mut best: Option<Grading> = None;
    for sweep in 0..SWEEPS {
        let share = 4.0 / (sweep as f64 + 8.0);
        for (member, bands) in spreads.iter().enumerate() {
            effort.spend(shadows.respond(member, bands, share))?;
        }
        if 3 * sweep >= SWEEPS && sweep % 2 == 0 {
            let bands = Vec::from_iter(shadows.chosen.iter().map(|choice| choice.band));
            let graded = grade_in_order(shadows.choices, &bands, effort)?;
            best = best.into_iter().chain(graded).min_by(|a, b| a.total_s.total_cmp(&b.total_s));
        }
    }
    best.map(|best| descend(choices, best, &vec![Vec::new(); spreads.len()], effort)).transpose()
}

impl Shadows<'_> {
    /// Gives a member its cheapest band, and moves the prices of its primaries by `share` towards what that asks. Returns
    /// the work done.
    fn respond(&mut self, index: usize, spread: &[BandId], share: f64) -> usize {
        let Choices { group, tables } = &mut *self.choices;
        let member = &group.members[index];
        let weights = member.duties[..member.own_duties].iter().map(|duty| duty.weight).collect();
        let mut stand = Stand { member, weights, waits: Vec::new() };
        for link in &member.to_backups {
            let prices = group.links[*link].pairs.iter().zip(&self.prices[*link]);
            prices.for_each(|(pair, price)| stand.weights[pair.primary_duty] += price);
        }
        for Link { primary, pairs, .. } in member.to_primaries.iter().map(|link| &group.links[*link]) {
            let primary_s =
                |duty| tables[*primary].time_s(&group.members[*primary], self.chosen[*primary], duty);
            stand.waits.extend(
                pairs.iter().map(|pair| (pair.backup_duty, primary_s(pair.primary_duty) + pair.cti_s)),
            );
        }
        if let Some(best) = stand.best(&mut tables[index], self.chosen[index].band, spread) {
            self.chosen[index] = best.choice;
            let mut asked = stand.prices(&mut tables[index], best).into_iter();
            for link in &member.to_primaries {
                self.prices[*link]
                    .iter_mut()
                    .zip(&mut asked)
                    .for_each(|(price, asked)| *price += share * (asked - *price));
            }
        }
        (spread.len() + 10) * 2 * (member.duties.len() + 4)
    }
}

impl Stand<'_> {
    fn cost_s(&self, table: &Table, choice: Choice) -> f64 {
        let weighted = self.weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0);
        weighted.map(|(duty, weight)| weight * table.time_s(self.member, choice, duty).min(LONGEST_S)).sum()
    }

    /// Without regard to the order of pickups.
    fn trial(&self, table: &Table, band: BandId) -> Trial {
        let Band { least_dial, greatest_dial, .. } = *table.band(band);
        let (mut dial, mut binding) = (least_dial, None);
        for (place, (index, wait_s)) in self.waits.iter().enumerate() {
            let duty = &self.member.duties[*index];
            let needed = duty.dial_for(*wait_s, table.units_s(band)[*index]);
            if needed > dial && !duty.is_of_pickup() {
                (dial, binding) = (needed, Some(place));
            }
        }
        let lack = if least_dial <= greatest_dial { (dial / greatest_dial).max(1.0) } else { f64::INFINITY };
        let choice = Choice { band, dial: dial.min(greatest_dial).max(0.0) };
        Trial { choice, binding, lack, cost_s: self.cost_s(table, choice) }
    }

    /// The wait of pickup that asks most, with the least pickup that keeps it.
    fn order(&self) -> Option<(usize, u64)> {
        let Member { menu, duties, .. } = self.member;
        let orders = self.waits.iter().enumerate().filter(|(_, (duty, _))| duties[*duty].is_of_pickup());
        let pickups = orders.map(|(place, (duty, time))| {
            (place, pickup_at(menu, menu.ordered_pickup_a(&duties[*duty], *time)))
        });
        pickups.max_by_key(|(_, pickup)| *pickup)
    }

    /// Among the spread, the pickups near the present one, and the least that keeps the order of pickups.
    fn best(&self, table: &mut Table, present: BandId, spread: &[BandId]) -> Option<Trial> {
        let (menu, Band { curve, last, .. }) = (&self.member.menu, *table.band(present));
        let ordered = self.order().map_or(menu.allowed.start, |(_, pickup)| pickup);
        // With continuous pickups each of these would be a new band, so there are few.
        let ratios = if menu.pickups.is_continuous() { &[1.0][..] } else { &[0.95, 0.98, 1.0, 1.005, 1.04] };
        let near = ratios.iter().map(|ratio| (curve, pickup_at(menu, ratio * menu.pickups.value(last))));
        let curves =
            if menu.pickups.is_continuous() { curve..curve + 1 } else { 0..menu.curves.len() as u32 };
        let settings = near.chain(curves.map(|curve| (curve, ordered)));
        let bands =
            Vec::from_iter(settings.map(|(curve, pickup)| table.band_of(self.member, curve, pickup, pickup)));
        let allowed = bands.iter().chain(spread).filter(|band| table.band(**band).last >= ordered);
        allowed
            .map(|band| self.trial(table, *band))
            .min_by(|a, b| a.lack.total_cmp(&b.lack).then(a.cost_s.total_cmp(&b.cost_s)))
    }

    /// What a second more of each wait would add to the cost of a trial.
    fn prices(&self, table: &mut Table, Trial { choice, binding, lack, cost_s }: Trial) -> Vec<f64> {
        let (menu, mut prices) = (&self.member.menu, vec![0.0; self.waits.len()]);
        if let Some(place) = binding {
            let slope_s = (self.cost_s(table, Choice { dial: 1.01 * choice.dial, ..choice }) - cost_s)
                / (0.01 * choice.dial);
            prices[place] = slope_s / table.units_s(choice.band)[self.waits[place].0]
                * if lack > 1.0 { 2.0 } else { 1.0 };
        }
        let Band { curve, last, .. } = *table.band(choice.band);
        if let Some((place, _)) =
            self.order().filter(|(_, ordered)| *ordered == last && last > menu.allowed.start)
        {
            let lower = pickup_at(menu, 0.97 * menu.pickups.value(last)).min(last - 1);
            let lower = table.band_of(self.member, curve, lower, lower);
            let time = |band| table.units_s(band)[self.waits[place].0];
            prices[place] = (cost_s - self.trial(table, lower).cost_s) / (time(choice.band) - time(lower));
        }
        prices.into_iter().map(|price| if price > 0.0 { price.min(GREATEST_PRICE) } else { 0.0 }).collect()
    }
}
