//! The relays that constrain one another, as a graph. Groups are independent, so each is searched alone.

use std::collections::BTreeMap;

use super::menu::Menu;
use crate::protection::{Element, Scheme};

/// Lets a time that ties with its limit pass despite binary rounding. The checker allows more.
pub(crate) const SLACK_S: f64 = 1e-12;

#[derive(Debug, Clone, Default)]
pub(crate) struct Group {
    pub members: Vec<Member>,
    pub links: Vec<Link>,
}

/// A relay or a fixed device.
#[derive(Debug, Clone)]
pub(crate) struct Member {
    /// Its index in the scheme.
    pub element: usize,
    pub menu: Menu,
    /// Its own faults, then those at which it is a backup.
    pub duties: Vec<Duty>,
    pub own_duties: usize,
    /// The links in which it is the backup.
    pub to_primaries: Vec<usize>,
    /// The links in which it is the primary.
    pub to_backups: Vec<usize>,
}

/// A current that a member must see.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Duty {
    pub current_a: f64,
    /// 0 as a backup.
    pub weight: f64,
    /// The least time allowed. Real settings keep it anyway, but it tightens the bound of a band of pickups.
    floor_s: f64,
    /// The time of an instantaneous stage or a fixed device, which no dial can exceed; else infinite.
    pub ceiling_s: f64,
}

/// A primary and a backup, with all the faults that they share.
#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub primary: usize,
    pub backup: usize,
    pub pairs: Vec<Pair>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Pair {
    pub primary_duty: usize,
    pub backup_duty: usize,
    pub cti_s: f64,
}

impl Duty {
    /// Only a primary's duty has a `weight`.
    fn new(scheme: &Scheme, element: usize, current_a: f64, weight: Option<f64>) -> Self {
        let ceiling_s = match &scheme.elements[element] {
            Element::Relay(relay) => relay.instantaneous_s(current_a),
            Element::Fixed(table) => table.time_s(current_a).unwrap_or(f64::INFINITY),
        };
        let floor_s = weight.and(scheme.limits.min_primary_s).map_or(0.0, |least_s| least_s - 2.0 * SLACK_S);
        Self { current_a, weight: weight.unwrap_or(0.0), floor_s, ceiling_s }
    }

    pub fn time_s(&self, dial: f64, unit_s: f64) -> f64 {
        let delayed_s = dial * unit_s;
        let delayed_s = if delayed_s > self.floor_s { delayed_s } else { self.floor_s };
        if delayed_s < self.ceiling_s { delayed_s } else { self.ceiling_s }
    }

    /// The least dial, before rounding, at which this takes at least `time_s`; infinite if none does.
    pub fn dial_for(&self, time_s: f64, unit_s: f64) -> f64 {
        let time_s = time_s - SLACK_S;
        if time_s > self.ceiling_s { f64::INFINITY } else { time_s / unit_s }
    }
}

impl Member {
    fn unlinked(self) -> Self {
        Self { to_primaries: Vec::new(), to_backups: Vec::new(), ..self }
    }
}

impl Group {
    /// All of a scheme's elements as one group, in the scheme's order.
    pub fn whole(scheme: &Scheme) -> Self {
        let mut duties = vec![Vec::new(); scheme.elements.len()];
        let mut primary_duties = Vec::new();
        for (_, case) in scheme.cases_on() {
            primary_duties.push(duties[case.primary].len());
            duties[case.primary].push(Duty::new(scheme, case.primary, case.current_a, Some(case.weight)));
        }
        let own_duties: Vec<usize> = duties.iter().map(Vec::len).collect();

        let lowest_pickups_a = scheme.lowest_pickups_a();
        let mut shared: BTreeMap<(usize, usize), Vec<Pair>> = BTreeMap::new();
        for ((_, case), primary_duty) in scheme.cases_on().zip(primary_duties) {
            for backup in case.backups.iter().filter(|backup| !scheme.is_blind(backup, &lowest_pickups_a)) {
                let duties = &mut duties[backup.element];
                let pair = Pair { primary_duty, backup_duty: duties.len(), cti_s: scheme.cti_s(backup) };
                shared.entry((case.primary, backup.element)).or_default().push(pair);
                duties.push(Duty::new(scheme, backup.element, backup.current_a, None));
            }
        }

        let members =
            duties.into_iter().zip(own_duties).enumerate().map(|(element, (duties, own_duties))| Member {
                element,
                menu: Menu::new(scheme, element, &duties, own_duties),
                duties,
                own_duties,
                to_primaries: Vec::new(),
                to_backups: Vec::new(),
            });
        let mut whole = Self { members: members.collect(), links: Vec::new() };
        for ((primary, backup), pairs) in shared {
            whole.join(Link { primary, backup, pairs });
        }
        whole
    }

    fn join(&mut self, link: Link) {
        self.members[link.primary].to_backups.push(self.links.len());
        self.members[link.backup].to_primaries.push(self.links.len());
        self.links.push(link);
    }

    /// The connected parts. In each, primaries come before their backups as far as rings allow, so
    /// that one sweep carries a delay up a whole radial chain.
    pub fn split(self) -> Vec<Self> {
        let (part_of, parts) = self.connected_parts();
        let order = self.primaries_first();
        let mut groups = vec![Self::default(); parts];
        let mut new_index = vec![0; self.members.len()];
        let mut members: Vec<Option<Member>> = self.members.into_iter().map(Some).collect();
        for old in order {
            let group = &mut groups[part_of[old]];
            new_index[old] = group.members.len();
            group.members.extend(members[old].take().map(Member::unlinked));
        }
        for link in self.links {
            let renumbered =
                Link { primary: new_index[link.primary], backup: new_index[link.backup], ..link };
            groups[part_of[link.primary]].join(renumbered);
        }
        groups
    }

    /// Some members, in rising order, with some of the links among them.
    pub fn part(&self, members: &[usize], links: &[usize]) -> Self {
        let unlinked = |member: &usize| self.members[*member].clone().unlinked();
        let mut part = Self { members: members.iter().map(unlinked).collect(), links: Vec::new() };
        let index = |member: usize| members.partition_point(|other| *other < member);
        for link in links.iter().map(|link| &self.links[*link]) {
            part.join(Link {
                primary: index(link.primary),
                backup: index(link.backup),
                pairs: link.pairs.clone(),
            });
        }
        part
    }

    /// The members that share a link with this one.
    pub fn neighbours(&self, member: usize) -> impl Iterator<Item = usize> {
        let member = &self.members[member];
        let primaries = member.to_primaries.iter().map(|link| self.links[*link].primary);
        primaries.chain(member.to_backups.iter().map(|link| self.links[*link].backup))
    }

    fn connected_parts(&self) -> (Vec<usize>, usize) {
        let mut part_of = vec![usize::MAX; self.members.len()];
        let mut parts = 0;
        for start in 0..self.members.len() {
            if part_of[start] == usize::MAX {
                let mut stack = vec![start];
                while let Some(member) = stack.pop() {
                    if std::mem::replace(&mut part_of[member], parts) == usize::MAX {
                        stack.extend(self.neighbours(member));
                    }
                }
                parts += 1;
            }
        }
        (part_of, parts)
    }

    /// A depth-first walk towards the primaries, which lists each member as it is left.
    fn primaries_first(&self) -> Vec<usize> {
        let mut order = Vec::with_capacity(self.members.len());
        let mut seen = vec![false; self.members.len()];
        let mut stack: Vec<(usize, bool)> =
            (0..self.members.len()).rev().map(|member| (member, false)).collect();
        while let Some((member, leaving)) = stack.pop() {
            if leaving {
                order.push(member);
            } else if !std::mem::replace(&mut seen[member], true) {
                stack.push((member, true));
                stack.extend(
                    self.members[member].to_primaries.iter().map(|link| (self.links[*link].primary, false)),
                );
            }
        }
        order
    }
}
