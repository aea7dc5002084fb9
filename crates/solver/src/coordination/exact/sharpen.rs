//! Halves the bands of pickups on which the bound rests, until they are single pickups.

use std::rc::Rc;

use super::bounds::{Bounds, Demand, cheapest_of};
use crate::coordination::grading::Choices;
use crate::search::{Effort, Stopped};

/// Where very many pickups are equally good, halving would never end; the gap is then left open.
const MOST_CHOICES: usize = 20_000;
const MOST_TABLE_BYTES: usize = 8 << 20;
/// Between such bouts the search tries the bands that it has, so it has settings to show early.
const MOST_HALVINGS_AT_ONCE: usize = 200;

impl Bounds {
    /// Halves each member's cheapest band until it is at most `width` wide, and says whose changed.
    pub fn sharpen(
        &mut self,
        choices: &mut Choices,
        width: f64,
        effort: &mut Effort<'_>,
    ) -> Result<Vec<usize>, Stopped> {
        let mut changed = Vec::new();
        for member in 0..self.live.len() {
            if self.sharpen_member(choices, member, width, effort)? {
                changed.push(member);
            }
        }
        Ok(changed)
    }

    fn sharpen_member(
        &mut self,
        choices: &mut Choices,
        member: usize,
        width: f64,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        let mut demands: Option<Vec<(usize, Demand)>> = None;
        for _ in 0..MOST_HALVINGS_AT_ONCE {
            let Some(position) = cheapest_of(choices, member, &self.live[member]) else { break };
            effort.spend(2 * self.live[member].len() + 100)?;
            let choice = self.live[member][position];
            let table = &choices.tables[member];
            let is_full = self.live[member].len() >= MOST_CHOICES || table.bytes() >= MOST_TABLE_BYTES;
            if is_full || table.width(&choices.group.members[member], choice.band) <= width {
                break;
            }
            let demands = demands.get_or_insert_with(|| self.demands_on(choices, member));
            let halves = choices.tables[member].halves(&choices.group.members[member], choice);
            let behind_primaries = halves.into_iter().filter_map(|half| {
                let mut demands = demands.iter();
                demands.try_fold(half, |half, (link, demand)| {
                    demand.met_by(choices, &choices.group.links[*link], half)
                })
            });
            Rc::make_mut(&mut self.live[member]).splice(position..=position, behind_primaries);
        }
        Ok(demands.is_some())
    }

    fn demands_on(&self, choices: &Choices, backup: usize) -> Vec<(usize, Demand)> {
        let demand = |index: &usize| {
            let link = &choices.group.links[*index];
            let mut demand = Demand::default();
            demand.gather(choices, link, &self.live[link.primary]);
            (*index, demand)
        };
        choices.group.members[backup].to_primaries.iter().map(demand).collect()
    }
}
