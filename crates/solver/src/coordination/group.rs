//! The relays that constrain one another, as a graph. Groups are independent, so each is searched alone.

use std::collections::BTreeMap;

use super::duty::Duty;
use super::fast_shots;
use super::menu::Menu;
use super::points::{self, Ask, Point};
use crate::protection::Scheme;
use crate::protection::rules::sensitivity::Sight;
use crate::protection::rules::{Envelope, Role, Roster, grading, order, shots};

/// The pairs of each primary and backup.
pub(super) type Shared = BTreeMap<(usize, usize), Vec<Pair>>;

#[derive(Debug, Clone, Default)]
pub(crate) struct Group {
    pub members: Vec<Member>,
    pub links: Vec<Link>,
}

/// An element of a device.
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
    /// The same element with its replacement's model, where the search may choose either. Its duties are numbered alike,
    /// and its curves after these.
    pub renewed: Option<Box<Member>>,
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

impl Member {
    /// Whether one of its curves is the replacement's.
    pub fn is_renewed(&self, curve: u32) -> bool {
        curve as usize >= self.menu.curves.len()
    }

    /// The member with the model that has one of its curves, and the curve's place in that model's menu.
    pub fn with_curve(&self, curve: u32) -> (&Self, usize) {
        match (&self.renewed, (curve as usize).checked_sub(self.menu.curves.len())) {
            (Some(renewed), Some(curve)) => (renewed, curve),
            _ => (self, curve as usize),
        }
    }

    /// Its share of the total, from its time at each own duty.
    #[inline]
    pub fn cost_s(&self, time_s: impl Fn(usize, &Duty) -> f64) -> f64 {
        // A primary need not operate at a point that has no weight, and infinity times 0 is not 0.
        let weighted =
            self.duties[..self.own_duties].iter().enumerate().filter(|(_, duty)| duty.weight > 0.0);
        weighted.fold(0.0, |sum_s, (index, duty)| sum_s + duty.weight * time_s(index, duty))
    }

    pub(super) fn unlinked(self) -> Self {
        Self { to_primaries: Vec::new(), to_backups: Vec::new(), ..self }
    }
}

impl Group {
    /// All of a scheme's elements as one group, in the scheme's order. Under the rules of practice it has only the
    /// points that are sure, so it is a relaxation.
    pub fn whole(scheme: &Scheme) -> Self {
        if scheme.practice.is_some() {
            return Self::at(scheme, &points::sure(scheme));
        }
        let sight = Sight::new(scheme);
        let mut whole = Self::unlinked(scheme, &sight);
        let mut shared = Shared::new();
        let mut cases_seen = vec![0; scheme.elements.len()];
        for (_, case) in scheme.cases_on() {
            for backup in &case.backups {
                let (element, current_a) = (backup.element, backup.current_a);
                if !scheme.is_waived(case.primary, element)
                    && grading::can_operate(&sight, element, sight.role(backup), current_a)
                {
                    let Member { duties, menu, .. } = &mut whole.members[element];
                    let grading::Spacing { interval_s: cti_s, share } =
                        grading::spacing(scheme, case.primary, backup);
                    let pair =
                        Pair { primary_duty: cases_seen[case.primary], backup_duty: duties.len(), cti_s };
                    shared.entry((case.primary, element)).or_default().push(pair);
                    duties.push(menu.duty(&scheme.elements[element], current_a).scaled(share));
                }
            }
            cases_seen[case.primary] += 1;
        }
        whole.joined(shared)
    }

    /// The same under the rules of practice, graded at these points.
    pub fn at(scheme: &Scheme, points: &[Point]) -> Self {
        /// Pickups count in kiloamperes, which makes them of the size of times.
        const PER_AMPERE: f64 = 1e-3;
        let mut whole = Self::unlinked(scheme, &Sight::new(scheme));
        let timed = |members: &[Member], element: usize, current_a| {
            members[element].menu.duty(&scheme.elements[element], current_a)
        };
        let own_duty = |Point { ray, ask }: &Point| {
            let duty = match *ask {
                Ask::Wait(current_a) | Ask::Shots(current_a) => timed(&whole.members, ray.primary, current_a),
                Ask::Turn => timed(&whole.members, ray.primary, ray.primary_a),
                Ask::Order => Duty::of_pickup(ray.least_a, PER_AMPERE),
            };
            let member = &mut whole.members[ray.primary];
            let is_same =
                |known: &Duty| (known.current_a, known.pickup_scale) == (duty.current_a, duty.pickup_scale);
            member.duties.iter().position(is_same).unwrap_or_else(|| {
                member.duties.push(duty);
                member.own_duties += 1;
                member.own_duties - 1
            })
        };
        let primary_duties = Vec::from_iter(points.iter().map(own_duty));
        let mut shared = Shared::new();
        for (Point { ray, ask }, primary_duty) in points.iter().zip(primary_duties) {
            let spacing = grading::ray_spacing(scheme, ray);
            let waiting = |primary_a: f64| timed(&whole.members, ray.backup, ray.backup_at(primary_a));
            let mut runs = Vec::new();
            if let Ask::Shots(primary_a) = *ask {
                let fast_s =
                    fast_shots::least_s(scheme, ray.primary, &whole.members[ray.primary].menu, primary_a);
                runs.extend(shots::runs(scheme, ray).into_iter().filter(|run| run.slow >= 1.0).map(|run| {
                    let duty = Duty { rest_dial: run.rest_dial, ..waiting(primary_a).scaled(1.0 / run.slow) };
                    (duty, (spacing.interval_s + run.clearing_s + run.fast * fast_s) / run.slow)
                }));
            }
            let asked = match *ask {
                Ask::Wait(primary_a) | Ask::Shots(primary_a) => {
                    (waiting(primary_a).scaled(spacing.share), spacing.interval_s)
                }
                Ask::Turn => (
                    timed(&whole.members, ray.backup, ray.backup_a),
                    -scheme.ease(ray.primary, ray.backup).shortfall_s,
                ),
                // As much looser as the rule itself, which takes currents within a billionth as equal.
                Ask::Order => (
                    Duty::of_pickup(
                        ray.backup_a,
                        PER_AMPERE / order::least_ratio(scheme, ray) / (1.0 - 0.99e-9),
                    ),
                    0.0,
                ),
            };
            let duties = &mut whole.members[ray.backup].duties;
            let pairs = shared.entry((ray.primary, ray.backup)).or_default();
            for (duty, cti_s) in std::iter::once(asked).chain(runs) {
                pairs.push(Pair { primary_duty, backup_duty: duties.len(), cti_s });
                duties.push(duty);
            }
        }
        whole.joined(shared)
    }

    /// Each member with its menu and its own faults.
    fn unlinked(scheme: &Scheme, sight: &Sight<'_>) -> Self {
        let roster = Roster::new(scheme, |case| scheme.is_on(case), |backup| sight.role(backup));
        let envelope = &mut Envelope::default();
        let member = |element: usize| {
            let service = roster.service(scheme, element);
            envelope.fill(&service);
            let menu = Menu::new(&service, envelope);
            let mut duties = Vec::with_capacity(service.duties.len());
            duties.extend(service.duties.iter().filter(|duty| duty.role == Role::Primary).map(|duty| Duty {
                weight: scheme.cases[duty.case].weight,
                floor_s: menu.least_time_s(duty.current_a),
                ..menu.duty(service.element(), duty.current_a)
            }));
            let (to_primaries, to_backups) = (Vec::new(), Vec::new());
            Member {
                element,
                menu,
                own_duties: duties.len(),
                duties,
                to_primaries,
                to_backups,
                renewed: None,
            }
        };
        Self { members: (0..scheme.elements.len()).map(member).collect(), links: Vec::new() }
    }

    pub(super) fn joined(mut self, shared: Shared) -> Self {
        shared.into_iter().for_each(|((primary, backup), pairs)| self.join(Link { primary, backup, pairs }));
        self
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
        self.members[member]
            .to_primaries
            .iter()
            .map(|link| self.links[*link].primary)
            .chain(self.backups(member))
    }

    pub fn backups(&self, member: usize) -> impl Iterator<Item = usize> {
        self.members[member].to_backups.iter().map(|link| self.links[*link].backup)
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
