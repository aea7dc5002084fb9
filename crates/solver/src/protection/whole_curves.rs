//! The checker's part under the rules of practice: each pair along its rays, and the devices further away.

use std::collections::BTreeMap;

use super::audit::PairMargin;
use super::characteristic::Characteristic;
use super::rules::ray::{self, Ray};
use super::rules::{Rule, TOLERANCE_S, grading, order};
use super::scheme::{CaseKind, Scheme};

/// A rule that a backup breaks at one of the scheme's cases.
#[derive(Clone, Copy)]
pub(super) struct PairBreach {
    pub rule: Rule,
    pub case: usize,
    pub backup: usize,
    pub current_a: f64,
    pub actual: f64,
    pub limit: f64,
}

#[derive(Default)]
pub(super) struct Graded {
    /// For each pair, its tightest point in the scenarios that are on.
    pub margins: Vec<PairMargin>,
    /// The worst of each pair, rule and scenario, the very worst first.
    pub breaches: Vec<PairBreach>,
    /// For each scenario.
    pub least_margins_s: Vec<Option<f64>>,
}

/// `curves` gives when each element has operated.
pub(super) fn grade(scheme: &Scheme, curves: &[Characteristic]) -> Graded {
    let mut graded = Graded { least_margins_s: vec![None; scheme.scenarios.len()], ..Graded::default() };
    let mut tightest: BTreeMap<[usize; 2], PairMargin> = BTreeMap::new();
    for ray in ray::rays(scheme) {
        let (primary, backup) = (&curves[ray.primary], curves[ray.backup].waiting());
        let breach = |rule, current_a, actual, limit| PairBreach {
            rule,
            case: ray.case,
            backup: ray.backup,
            current_a,
            actual,
            limit,
        };
        let out_of_order = order::breach_a(scheme, &ray, primary.pickup_a(), backup.pickup_a());
        graded.breaches.extend(
            out_of_order.map(|least_a| breach(Rule::PickupOrder, ray.backup_a, backup.pickup_a(), least_a)),
        );
        let mut pair = margin(scheme, &ray, primary, backup);
        if let Some(margin_s) = pair.margin_s {
            let least_s = &mut graded.least_margins_s[scheme.cases[ray.case].scenario];
            *least_s = Some(least_s.map_or(margin_s, |least_s| least_s.min(margin_s)));
            graded.breaches.extend(
                (!pair.holds).then(|| breach(Rule::Cti, pair.backup_current_a, margin_s, pair.cti_s)),
            );
        }
        pair.holds &= out_of_order.is_none();
        let rank = |pair: &PairMargin| {
            (pair.holds, pair.margin_s.map_or(f64::INFINITY, |margin_s| margin_s - pair.cti_s))
        };
        if scheme.is_on(ray.case)
            && tightest.get(&[ray.primary, ray.backup]).is_none_or(|known| rank(&pair) < rank(known))
        {
            tightest.insert([ray.primary, ray.backup], pair);
        }
    }
    graded.margins = tightest.into_values().collect();
    graded.breaches.extend(out_of_turn(scheme, curves));
    let shortfall = |breach: &PairBreach| breach.limit - breach.actual;
    graded.breaches.sort_by(|a, b| shortfall(b).total_cmp(&shortfall(a)));
    let mut seen = std::collections::BTreeSet::new();
    graded.breaches.retain(|breach| {
        let case = &scheme.cases[breach.case];
        seen.insert((breach.rule as u8, case.primary, breach.backup, case.scenario))
    });
    graded
}

/// The pair at the point of a ray where the backup follows soonest, or at its top if they never both operate.
fn margin(scheme: &Scheme, ray: &Ray, primary: &Characteristic, backup: &Characteristic) -> PairMargin {
    let tightest = grading::tightest(scheme, ray, primary, backup);
    let primary_a = tightest.map_or(ray.primary_a, |(primary_a, _)| primary_a);
    let (primary_time_s, backup_time_s) =
        (primary.time_s(primary_a), backup.time_s(ray.backup_at(primary_a)));
    let cti_s =
        tightest.map_or(grading::ray_spacing(scheme, ray).interval_s, |(_, times)| times.least_margin_s);
    let margin_s = backup_time_s.zip(primary_time_s).map(|(backup_s, primary_s)| backup_s - primary_s);
    PairMargin {
        fault: ray.case,
        primary: scheme.primary_at(ray.case).clone(),
        backup: scheme.id(ray.backup).clone(),
        primary_element: scheme.kind_of(ray.primary),
        element: scheme.kind_of(ray.backup),
        location: scheme.location_at(ray.case).to_owned(),
        scenario: scheme.scenario_at(ray.case).clone(),
        primary_current_a: primary_a,
        backup_current_a: ray.backup_at(primary_a),
        primary_time_s,
        backup_time_s,
        margin_s,
        cti_s,
        blind: false,
        holds: margin_s.is_none_or(|margin_s| margin_s >= cti_s - TOLERANCE_S),
    }
}

/// Where a fault has one primary, no device behind its backups operates first. This knows nothing of pairs, so it
/// finds a chain that they leave cut.
fn out_of_turn(scheme: &Scheme, curves: &[Characteristic]) -> Vec<PairBreach> {
    let breach = |(case, fault): (usize, &super::scheme::FaultCase)| {
        let (CaseKind::Distant { earth }, [distant]) = (fault.kind, &fault.backups[..]) else { return None };
        let distant_s = curves[distant.element].waiting().time_s(distant.current_a)?;
        let own = [(fault.primary, fault.current_a)].into_iter().chain(earth);
        // A fault that its primary does not see is a matter of reach.
        let primary_s =
            own.filter_map(|(element, current_a)| curves[element].time_s(current_a)).reduce(f64::min)?;
        (distant_s + scheme.ease(fault.primary, distant.element).shortfall_s < primary_s - TOLERANCE_S)
            .then_some(PairBreach {
                rule: Rule::OutOfTurn,
                case,
                backup: distant.element,
                current_a: distant.current_a,
                actual: distant_s,
                limit: primary_s,
            })
    };
    scheme.cases.iter().enumerate().filter_map(breach).collect()
}
