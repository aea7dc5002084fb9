//! Points of the pairs' rays. Under the rules of practice a search grades at a few of them, which relaxes the rules,
//! so every bound that it proves holds for the whole curves too.

use std::collections::BTreeMap;

use crate::protection::Scheme;
use crate::protection::characteristic::just_under;
use crate::protection::rules::ray::{self, Ray};
use crate::protection::rules::{load, shots};

const MOST_HALVINGS: u32 = 6;
/// Nearer its floor than this, a backup seldom operates or binds.
const CLEAR_OF_FLOOR: f64 = 1.5;

/// What a point asks of the backup.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Ask {
    /// To wait the interval where the primary carries this current.
    Wait(f64),
    /// The same at every shot of a recloser, with what it carries over from those before.
    Shots(f64),
    /// To keep the order of pickups along the ray.
    Order,
    /// Not to operate first, at the top of a ray to a device behind the backups.
    Turn,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Point {
    pub ray: Ray,
    pub ask: Ask,
}

impl Point {
    /// Where the primary carries this current, the backup waits for all that it must.
    pub fn waiting(scheme: &Scheme, ray: Ray, primary_a: f64) -> Self {
        Self {
            ray,
            ask: if shots::add_up(scheme, &ray) { Ask::Shots(primary_a) } else { Ask::Wait(primary_a) },
        }
    }
}

/// For each pair, the rays of the scenarios that are on, less those that another implies, by falling primary current.
pub(crate) fn deciding_rays(scheme: &Scheme) -> BTreeMap<[usize; 2], Vec<Ray>> {
    let mut pairs: BTreeMap<[usize; 2], Vec<Ray>> = BTreeMap::new();
    ray::rays(scheme)
        .filter(|ray| scheme.is_on(ray.case))
        .for_each(|ray| pairs.entry([ray.primary, ray.backup]).or_default().push(ray));
    let cti_s = |ray: &Ray| scheme.cases[ray.case].backups[ray.slot].cti_s;
    for rays in pairs.values_mut() {
        rays.sort_by(|a, b| b.primary_a.total_cmp(&a.primary_a).then(b.ratio().total_cmp(&a.ratio())));
        let mut kept: Vec<Ray> = Vec::new();
        for ray in rays.iter() {
            let implies = |other: &Ray| {
                other.ratio() >= ray.ratio() && other.least_a <= ray.least_a && cti_s(other) == cti_s(ray)
            };
            if !kept.iter().any(implies) {
                kept.push(*ray);
            }
        }
        *rays = kept;
    }
    pairs
}

/// To start with: of each pair's strongest and steepest rays, the top, the step of the primary's high-set and the
/// order of pickups; and each half of the steepest.
pub(crate) fn first(scheme: &Scheme) -> Vec<Point> {
    let mut points = Vec::new();
    for rays in deciding_rays(scheme).into_values() {
        for ray in rays.iter().take(1).chain(rays[1..].last()).copied() {
            let step = scheme.elements[ray.primary].relay().and_then(|relay| relay.high_set);
            let step_a = step
                .map(|stage| just_under(stage.current_a))
                .filter(|step_a| (ray.least_a..ray.primary_a).contains(step_a));
            points.extend([Point::waiting(scheme, ray, ray.primary_a), Point { ray, ask: Ask::Order }]);
            points.extend(step_a.map(|step_a| Point::waiting(scheme, ray, step_a)));
        }
        let Some(&ray) = rays.last() else { continue };
        let least_a = (CLEAR_OF_FLOOR * load::floor_a(scheme, ray.backup) / ray.ratio()).max(ray.least_a);
        let halves_a = (1..=MOST_HALVINGS).map(|halvings| ray.primary_a / f64::from(1 << halvings));
        points.extend(
            halves_a.take_while(|half_a| *half_a > least_a).map(|half_a| Point::waiting(scheme, ray, half_a)),
        );
    }
    points
}

/// Those that are the same whatever the relays' models, and at which the primary is sure to operate.
pub(crate) fn sure(scheme: &Scheme) -> Vec<Point> {
    let weakest_a = scheme.weakest_faults_a();
    let mut points = Vec::new();
    for rays in deciding_rays(scheme).into_values() {
        let (ray, least_a) = (rays[0], weakest_a[rays[0].primary].max(rays[0].least_a));
        let currents_a = [ray.primary_a, least_a].into_iter().filter(|_| least_a <= ray.primary_a);
        points.extend(currents_a.map(|current_a| Point { ray, ask: Ask::Wait(current_a) }));
    }
    points
}
