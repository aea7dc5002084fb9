//! Grading: with every curve and pickup chosen, the least dials that coordinate.
//!
//! Raising a dial only ever makes its backups slower, so raising each as little as it must gives every
//! relay its least time at once. That is the optimum of the linear program in the dials.

use std::collections::VecDeque;

use super::fast_shots;
use super::group::{Group, Link, Member, Pair};
pub(crate) use super::menu::Pick;
use super::menu::Shape;
use super::table::{BandId, Choice, Table};
use crate::protection::{RelaySetting, Scheme};
use crate::search::{Effort, Stopped};
use crate::study::Setting;

/// A group with a table for each member.
#[derive(Debug, Clone)]
pub(crate) struct Choices {
    pub group: Group,
    pub tables: Vec<Table>,
}

impl Pick {
    pub fn new(table: &Table, choice: Choice) -> Self {
        let band = table.band(choice.band);
        Self { curve: band.curve, pickup: band.last, dial: choice.dial }
    }
}

/// Coordinated settings for one group.
#[derive(Debug, Clone)]
pub(crate) struct Grading {
    pub chosen: Vec<Choice>,
    pub total_s: f64,
}

/// Members whose backups must be looked at again, each at most once in the queue.
pub(crate) struct Worklist {
    queue: VecDeque<usize>,
    queued: Vec<bool>,
}

impl Worklist {
    pub fn new(members: usize, first: impl IntoIterator<Item = usize>) -> Self {
        let mut list = Self { queue: VecDeque::new(), queued: vec![false; members] };
        first.into_iter().for_each(|member| list.push(member));
        list
    }

    pub fn push(&mut self, member: usize) {
        if !std::mem::replace(&mut self.queued[member], true) {
            self.queue.push_back(member);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        self.queue.pop_front().inspect(|member| self.queued[*member] = false)
    }
}

impl Choices {
    /// The member with the model that a band is of.
    pub fn fitted(&self, member: usize, band: BandId) -> &Member {
        self.tables[member].fitted(&self.group.members[member], band)
    }

    pub fn is_renewed(&self, member: usize, band: BandId) -> bool {
        self.group.members[member].is_renewed(self.tables[member].band(band).curve)
    }

    pub fn time_s(&self, member: usize, choice: Choice, duty: usize) -> f64 {
        self.tables[member].time_s(&self.group.members[member], choice, duty)
    }

    pub fn cost_s(&self, member: usize, choice: Choice) -> f64 {
        self.tables[member].cost_s(&self.group.members[member], choice)
    }

    pub fn total_s(&self, chosen: &[Choice]) -> f64 {
        chosen.iter().enumerate().fold(0.0, |sum_s, (member, choice)| sum_s + self.cost_s(member, *choice))
    }

    /// No settings in the tables' bands have a greater total.
    pub fn slowest_s(&mut self) -> f64 {
        let of_member = |(member, table): (&Member, &mut Table)| {
            (0..table.bands().len() as BandId).fold(0.0, |most_s: f64, band| {
                let (dial, band) = (table.band(band).greatest_dial.max(0.0), table.narrowed(member, band));
                most_s.max(table.cost_s(member, Choice { band, dial }))
            })
        };
        self.group.members.iter().zip(&mut self.tables).map(of_member).sum()
    }

    pub fn bytes(&self) -> usize {
        self.tables.iter().map(Table::bytes).sum()
    }

    pub fn picks(&self, chosen: &[Choice]) -> Vec<Pick> {
        self.tables.iter().zip(chosen).map(|(table, choice)| Pick::new(table, *choice)).collect()
    }

    /// The dial, before rounding, at which a backup's band waits for its primary at one fault.
    pub fn dial_behind_at(&self, link: &Link, pair: &Pair, primary: Choice, backup: BandId) -> f64 {
        let wait_s = self.time_s(link.primary, primary, pair.primary_duty) + pair.cti_s;
        let unit_s = self.tables[link.backup].units_s(backup)[pair.backup_duty];
        self.fitted(link.backup, backup).duties[pair.backup_duty].dial_for(wait_s, unit_s)
    }

    /// The same for all the faults that the two share.
    pub fn dial_behind(&self, link: &Link, primary: Choice, backup: BandId) -> f64 {
        link.pairs.iter().map(|pair| self.dial_behind_at(link, pair, primary, backup)).fold(0.0, f64::max)
    }

    /// The most by which a backup is too soon at the faults of a link; 0 if it waits at all of them.
    pub fn shortfall_s(&self, link: &Link, primary: Choice, backup: Choice) -> f64 {
        let wait_s = |pair: &Pair| self.time_s(link.primary, primary, pair.primary_duty) + pair.cti_s;
        link.pairs
            .iter()
            .map(|pair| wait_s(pair) - self.time_s(link.backup, backup, pair.backup_duty))
            .fold(0.0, f64::max)
    }

    /// The band at the least settable dial from `dial` up; `None` if that is past its greatest.
    pub fn raised(&self, member: usize, band: BandId, dial: f64) -> Option<Choice> {
        self.tables[member].at_least(band, self.fitted(member, band).menu.dials.round_up(dial))
    }

    /// Grades the members on these bands, each narrowed to one pickup. `None` if no dials coordinate.
    pub fn grade(&mut self, bands: &[BandId], effort: &mut Effort<'_>) -> Result<Option<Grading>, Stopped> {
        let lowest = |((table, member), band): ((&mut Table, _), &BandId)| {
            let band = table.narrowed(member, *band);
            table.at_least(band, 0.0)
        };
        let lowest: Option<Vec<Choice>> =
            self.tables.iter_mut().zip(&self.group.members).zip(bands).map(lowest).collect();
        let Some(mut chosen) = lowest else { return Ok(None) };
        Ok(self.settle(&mut chosen, effort)?.then(|| Grading { total_s: self.total_s(&chosen), chosen }))
    }

    /// Raises dials until every backup waits; `false` if one would pass its greatest.
    pub fn settle(&self, chosen: &mut [Choice], effort: &mut Effort<'_>) -> Result<bool, Stopped> {
        let mut worklist = Worklist::new(chosen.len(), 0..chosen.len());
        while let Some(primary) = worklist.pop() {
            for link in self.group.members[primary].to_backups.iter().map(|link| &self.group.links[*link]) {
                effort.spend(8 * link.pairs.len())?;
                let Choice { band, dial } = chosen[link.backup];
                let needed = self.dial_behind(link, chosen[primary], band);
                if needed > dial {
                    let Some(raised) = self.raised(link.backup, band, needed) else { return Ok(false) };
                    chosen[link.backup] = raised;
                    worklist.push(link.backup);
                }
            }
        }
        Ok(true)
    }
}

/// A member's pick as it is printed; `None` for a device that has nothing to set.
pub(crate) fn setting_of(scheme: &Scheme, member: &Member, pick: Pick) -> Option<RelaySetting> {
    let element = &scheme.elements[member.element];
    let curve = match member.menu.curves[pick.curve as usize] {
        Shape::Inverse(curve, _) => curve,
        Shape::Tabulated(link, _) => {
            return Some(RelaySetting::of_link(scheme.id(member.element), &scheme.links[link?].0));
        }
    };
    let mut setting =
        Setting::new(&scheme.curves[curve].0, member.menu.pickups.value(pick.pickup), pick.dial);
    let relay = element.relay()?;
    setting.high_set_a = relay.high_set_a;
    if let Some(kept) = relay.kept() {
        (setting.fast_curve, setting.fast_tms) = (kept.fast_curve.clone(), kept.fast_tms);
    } else if let Some((curve, dial, _)) = fast_shots::best(scheme, member.element, &member.menu, pick) {
        (setting.fast_curve, setting.fast_tms) = (Some(scheme.curves[curve].0.clone()), Some(dial));
    }
    Some(RelaySetting::of(scheme.id(member.element), element.kind, setting))
}

/// In the order of the scheme's elements, but with the fuses last.
pub(crate) fn settings_of<'m>(
    scheme: &Scheme,
    picks: impl Iterator<Item = (&'m Member, Pick)>,
) -> Vec<RelaySetting> {
    let mut settings = Vec::from_iter(
        picks.filter_map(|(member, pick)| Some((member.element, setting_of(scheme, member, pick)?))),
    );
    settings.sort_by_key(|(element, setting)| (setting.link.is_some(), *element));
    settings.into_iter().map(|(_, setting)| setting).collect()
}

/// The settings of all the groups' relays; `None` unless every group is graded.
pub(crate) fn settings<'g>(
    scheme: &Scheme,
    groups: impl Iterator<Item = (&'g Choices, Option<&'g Grading>)>,
) -> Option<Vec<RelaySetting>> {
    let picks = groups
        .map(|(choices, grading)| Some(choices.group.members.iter().zip(choices.picks(&grading?.chosen))));
    Some(settings_of(scheme, picks.collect::<Option<Vec<_>>>()?.into_iter().flatten()))
}
