//! Grading on whole curves, once curves and pickups are chosen.

use std::collections::BTreeMap;

use crate::coordination::duty::Duty;
use crate::coordination::fast_shots;
use crate::coordination::grading::{Pick, Worklist};
use crate::coordination::group::Member;
use crate::coordination::points::{Ask, Point};
use crate::protection::rules::ray::{Peak, Ray};
use crate::protection::rules::{grading, order, shots};
use crate::protection::{Characteristic, Scheme};
use crate::search::{Effort, Stopped};

/// The work of following one ray.
const RAY_WORK: usize = 4000;
/// New points are taken from a grid of this many to the octave where that does as well, so that few are needed.
const GRID_POINTS: f64 = 6.0;
/// Of a member's pickups, at most this many are tried when settings are tidied.
const MOST_TRIED: u64 = 300;

/// The members of one group with their picks.
pub(super) struct Curves<'c> {
    scheme: &'c Scheme,
    members: &'c [Member],
    /// For each member, its primaries with the rays that they share.
    primaries: Vec<Vec<(usize, &'c [Ray])>>,
    backups: Vec<Vec<(usize, &'c [Ray])>>,
    pub picks: Vec<Pick>,
    curves: Vec<Characteristic>,
}

impl<'c> Curves<'c> {
    pub fn new(
        scheme: &'c Scheme,
        members: &'c [Member],
        rays: &'c BTreeMap<[usize; 2], Vec<Ray>>,
        picks: Vec<Pick>,
    ) -> Self {
        let index_of: BTreeMap<usize, usize> = members.iter().map(|member| member.element).zip(0..).collect();
        let (mut primaries, mut backups) = (vec![Vec::new(); members.len()], vec![Vec::new(); members.len()]);
        for (primary, member) in members.iter().enumerate() {
            for ([_, element], rays) in rays.range([member.element, 0]..[member.element + 1, 0]) {
                if let Some(&backup) = index_of.get(element) {
                    primaries[backup].push((primary, &rays[..]));
                    backups[primary].push((backup, &rays[..]));
                }
            }
        }
        let mut curves = Self { scheme, members, primaries, backups, picks, curves: Vec::new() };
        curves.curves =
            (0..members.len()).map(|member| curves.primary_curve(member, curves.picks[member])).collect();
        curves
    }

    fn curve(&self, member: usize, pick: Pick) -> Characteristic {
        self.members[member].menu.curve(self.scheme, self.members[member].element, pick)
    }

    /// With a recloser's fast curve, if a backup adds its shots up.
    fn primary_curve(&self, member: usize, pick: Pick) -> Characteristic {
        let counts = self.backups[member].iter().any(|(_, rays)| shots::add_up(self.scheme, &rays[0]));
        let fast = counts
            .then(|| {
                fast_shots::best(self.scheme, self.members[member].element, &self.members[member].menu, pick)
            })
            .flatten();
        self.curve(member, pick).with_fast(fast.map(|(.., fast)| fast))
    }

    fn set(&mut self, member: usize, pick: Pick) {
        (self.picks[member], self.curves[member]) = (pick, self.primary_curve(member, pick));
    }

    fn cost_s(&self, member: usize, curve: &Characteristic) -> f64 {
        let weighted = self.members[member].duties.iter().filter(|duty| duty.weight > 0.0);
        weighted.map(|duty| duty.weight * curve.time_s(duty.current_a).unwrap_or(f64::INFINITY)).sum()
    }

    pub fn total_s(&self) -> f64 {
        self.curves.iter().enumerate().map(|(member, curve)| self.cost_s(member, curve)).sum()
    }

    /// The dial, before rounding, at which a backup waits for a primary that carries this current.
    fn dial_at(&self, ray: &Ray, primary: &Characteristic, backup: usize, pick: Pick, primary_a: f64) -> f64 {
        let (member, current_a) = (&self.members[backup], ray.backup_at(primary_a));
        let Some(primary_s) = primary.time_s(primary_a) else { return 0.0 };
        let unit_s = member.menu.waiting_unit_s(
            pick.curve as usize,
            member.menu.pickups.value(pick.pickup),
            current_a,
        );
        let duty = member.menu.duty(&self.scheme.elements[member.element], current_a);
        let grading::Spacing { interval_s, share } = grading::ray_spacing(self.scheme, ray);
        let after_run = |run: shots::Run| {
            let fast_s = primary.fast().and_then(|fast| fast.time_s(primary_a)).unwrap_or(primary_s);
            let wait_s = run.slow * primary_s + run.fast * fast_s + run.clearing_s + interval_s;
            Duty { rest_dial: run.rest_dial, ..duty }.dial_for(wait_s, unit_s)
        };
        let after_one = duty.scaled(share).dial_for(primary_s + interval_s, share * unit_s);
        shots::runs(self.scheme, ray).into_iter().map(after_run).fold(after_one, f64::max)
    }

    /// The greatest of those along a ray, or else the point that no dial can keep.
    fn dial_along(
        &self,
        ray: &Ray,
        primary: &Characteristic,
        backup: usize,
        pick: Pick,
    ) -> Result<Option<Peak>, Point> {
        let own = self.curve(backup, pick);
        let own = own.waiting();
        if order::breach_a(self.scheme, ray, primary.pickup_a(), own.pickup_a()).is_some() {
            return Err(Point { ray: *ray, ask: Ask::Order });
        }
        let mut peak = grading::peak_along(ray, primary, own, |primary_a| {
            self.dial_at(ray, primary, backup, pick, primary_a)
        });
        peak.iter_mut().filter(|peak| peak.is_between).for_each(|peak| peak.value *= 1.0 + 1e-8);
        Ok(peak)
    }

    /// The dial raised to a settable one; `None` past the greatest.
    fn raised(&self, member: usize, pick: Pick, dial: f64) -> Option<Pick> {
        let menu = &self.members[member].menu;
        let dial = menu.dials.round_up(dial.max(pick.dial));
        (dial <= menu.greatest_dial(pick.curve as usize, menu.pickups.value(pick.pickup)))
            .then_some(Pick { dial, ..pick })
    }

    /// Raises dials, and takes larger links, until every backup waits along all its rays; `false` if one cannot. Each pair that did not wait
    /// adds the point that shows it to `missed`.
    pub fn settle(&mut self, missed: &mut Vec<Point>, effort: &mut Effort<'_>) -> Result<bool, Stopped> {
        let mut worklist = Worklist::new(self.members.len(), 0..self.members.len());
        let (start, mut is_sound) = (self.picks.clone(), true);
        let mut noted = std::collections::BTreeSet::new();
        while let Some(primary) = worklist.pop() {
            for (backup, rays) in self.backups[primary].clone() {
                effort.spend(RAY_WORK * rays.len())?;
                let (pick, curve) = (self.picks[backup], &self.curves[primary]);
                let (mut worst, mut is_stuck) = (None::<(Peak, &Ray)>, false);
                for ray in rays {
                    match self.dial_along(ray, curve, backup, pick) {
                        Ok(Some(peak)) if worst.is_none_or(|(known, _)| peak.value > known.value) => {
                            worst = Some((peak, ray))
                        }
                        Ok(_) => {}
                        Err(point) => {
                            missed.push(point);
                            is_stuck = true;
                            break;
                        }
                    }
                }
                let mut next = Some(pick);
                if let Some((peak, ray)) = worst.filter(|(peak, _)| peak.value > start[backup].dial) {
                    if noted.insert((primary, backup)) {
                        missed.push(self.telling_point(ray, primary, backup, peak, start[backup].dial));
                    }
                    next = self.raised(backup, pick, peak.value);
                }
                match next.filter(|_| !is_stuck).or_else(|| self.larger_link(backup)) {
                    Some(next) if next == pick => {}
                    Some(next) => {
                        self.set(backup, next);
                        worklist.push(backup);
                    }
                    None => is_sound = false,
                }
            }
        }
        Ok(is_sound)
    }

    /// Of a fuse, the next link that follows its primaries.
    fn larger_link(&self, member: usize) -> Option<Pick> {
        self.scheme.elements[self.members[member].element].fuse()?;
        let mut larger = self.picks[member].curve + 1..self.members[member].menu.curves.len() as u32;
        larger.find_map(|link| self.following(member, link, 0, f64::INFINITY))
    }

    /// The top of the ray or the grid's point nearest the peak, if it asks nearly as much of the dial; else the peak.
    fn telling_point(&self, ray: &Ray, primary: usize, backup: usize, peak: Peak, dial: f64) -> Point {
        let octaves = (libm::log2(ray.primary_a / peak.current_a) * GRID_POINTS).round() / GRID_POINTS;
        let near_a = (ray.primary_a / libm::exp2(octaves)).max(ray.least_a);
        let asked = self.dial_at(ray, &self.curves[primary], backup, self.picks[backup], near_a);
        let does_as_well = peak.is_between && asked > dial + 0.7 * (peak.value - dial);
        Point::waiting(self.scheme, *ray, if does_as_well { near_a } else { peak.current_a })
    }

    /// The pick at the least dial that follows the member's primaries, if it then costs at most `most_s`.
    fn following(&self, member: usize, curve: u32, pickup: u64, most_s: f64) -> Option<Pick> {
        let menu = &self.members[member].menu;
        let least = menu.least_dial(curve as usize, menu.pickups.value(pickup));
        let is_cheap = |pick: &Pick| self.cost_s(member, &self.curve(member, *pick)) <= most_s;
        let mut pick = Pick { curve, pickup, dial: 0.0 };
        let rays = || {
            self.primaries[member]
                .iter()
                .flat_map(|(primary, rays)| rays.iter().map(|ray| (&self.curves[*primary], ray)))
        };
        // The tops of the rays rule most picks out.
        let dials = rays().map(|(primary, ray)| self.dial_at(ray, primary, member, pick, ray.primary_a));
        pick = self.raised(member, pick, dials.fold(least, f64::max)).filter(is_cheap)?;
        for (primary, ray) in rays() {
            let peak = self.dial_along(ray, primary, member, pick).ok()?;
            pick = self.raised(member, pick, peak.map_or(0.0, |peak| peak.value)).filter(is_cheap)?;
        }
        Some(pick)
    }

    /// Whether the member's backups, as they are set, follow it with this pick.
    fn is_followed(&self, member: usize, pick: Pick) -> bool {
        let curve = self.primary_curve(member, pick);
        let rays = || {
            self.backups[member].iter().flat_map(|(backup, rays)| rays.iter().map(move |ray| (*backup, ray)))
        };
        let top_waits = |(backup, ray): (usize, &Ray)| {
            self.dial_at(ray, &curve, backup, self.picks[backup], ray.primary_a) <= self.picks[backup].dial
        };
        let waits = |(backup, ray): (usize, &Ray)| {
            let peak = self.dial_along(ray, &curve, backup, self.picks[backup]);
            peak.is_ok_and(|peak| peak.is_none_or(|peak| peak.value <= self.picks[backup].dial))
        };
        rays().all(top_waits) && rays().all(waits)
    }

    /// Among settings that are no slower, each member in turn takes the lowest pickup, then the lowest dial.
    pub fn tidy(&mut self) {
        for member in 0..self.members.len() {
            let (menu, present) = (&self.members[member].menu, self.picks[member]);
            let most_s = self.cost_s(member, &self.curves[member]) * (1.0 + 1e-12);
            let stride = (present.pickup - menu.allowed.start) / MOST_TRIED + 1;
            let mut pickups = (0..)
                .map(|step| menu.allowed.start + step * stride)
                .take_while(|pickup| *pickup <= present.pickup);
            let lowest = pickups.find_map(|pickup| {
                let picks = (0..menu.curves.len() as u32)
                    .filter_map(|curve| self.following(member, curve, pickup, most_s));
                picks.filter(|pick| self.is_followed(member, *pick)).min_by(|a, b| a.dial.total_cmp(&b.dial))
            });
            self.set(member, lowest.unwrap_or(present));
        }
    }
}
