//! The optimum by trying every combination of settings. It is written from the file format's rules and
//! shares no code with the solver, not even the curves.

use tripwise_solver::Study;
use tripwise_solver::study::{Backup, Fault, Protection, Relay, SettingRange};

const EPSILON: f64 = 1e-10;

fn values(range: &SettingRange) -> Vec<f64> {
    match range {
        SettingRange::Taps(taps) => taps.clone(),
        SettingRange::Span(span) => {
            let steps = (0..).map(|index| span.min + f64::from(index) * span.step.unwrap());
            steps.take_while(|value| *value <= span.max + EPSILON).collect()
        }
    }
}

fn unit_time_s(curve: &str, m: f64) -> f64 {
    match curve {
        "iec-si" => 0.14 / (m.powf(0.02) - 1.0),
        "iec-vi" => 13.5 / (m - 1.0),
        "iec-ei" => 80.0 / (m * m - 1.0),
        "ieee-vi" => 19.61 / (m * m - 1.0) + 0.491,
        "ge-iac-vi" => 0.09 + 0.7955 / (m - 0.1) - 1.2885 / (m - 0.1).powi(2) + 7.9586 / (m - 0.1).powi(3),
        "own" => 3.0 / (m.powf(0.7) - 1.0) + 0.1,
        "definite-time" => 1.0,
        _ => unreachable!("{curve}"),
    }
}

/// For each fault, an element's time at it, if it has a part in it.
type Times = Vec<Option<f64>>;

struct Rules<'a> {
    protection: &'a Protection,
    faults: Vec<&'a Fault>,
}

impl Rules<'_> {
    /// The element's current at each fault, and whether it is the primary.
    fn duties(&self, id: &str) -> Vec<Option<(f64, bool)>> {
        let duty = |fault: &&Fault| match fault.backups.iter().find(|backup| backup.relay == id) {
            Some(backup) => Some((backup.current_a, false)),
            None => (fault.relay == id).then_some((fault.current_a, true)),
        };
        self.faults.iter().map(duty).collect()
    }

    fn fuse_options(&self, index: usize) -> Vec<Times> {
        let fuse = &self.protection.fixed_devices[index];
        let [low, high] = fuse.points[..] else { unreachable!() };
        let slope = (high.time_s / low.time_s).ln() / (high.current_a / low.current_a).ln();
        let time_s = |(current_a, _): (f64, bool)| {
            let multiple = current_a.min(high.current_a) / low.current_a;
            (multiple >= 1.0).then(|| low.time_s * multiple.powf(slope))
        };
        vec![self.duties(&fuse.id).into_iter().map(|duty| duty.and_then(time_s)).collect()]
    }

    /// The times of each setting that breaks none of the relay's own rules.
    fn relay_options(&self, relay: &Relay) -> Vec<Times> {
        let limits = self.protection.limits;
        let model = self.protection.models.iter().find(|model| model.id == relay.model).unwrap();
        let ratio = relay.ct.split(['/', ':']).next().unwrap().parse::<f64>().unwrap() / 5.0;
        let load_a = relay.load_a.unwrap_or(0.0) * limits.load_margin.unwrap_or(1.0);
        let pickups: Vec<f64> =
            values(&model.pickup_a).into_iter().filter(|p| p * ratio >= load_a - EPSILON).collect();
        let sees = |current_a: f64, pickup: f64| {
            current_a > pickup * ratio + EPSILON
                && current_a >= pickup * ratio * limits.sensitivity_margin.unwrap_or(1.0) - EPSILON
        };
        let instant_s = |current_a: f64| {
            let stage = relay.instantaneous.filter(|stage| current_a >= stage.pickup_a * ratio);
            stage.map_or(f64::INFINITY, |stage| stage.time_s)
        };
        let must_see = |&(current_a, primary): &(f64, bool)| {
            primary || pickups.iter().any(|pickup| sees(current_a, *pickup))
        };
        let duties = self.duties(&relay.id);
        let currents_a = || duties.iter().flatten().filter(|duty| must_see(duty)).map(|duty| duty.0);
        let (least_a, most_a) =
            (currents_a().fold(f64::INFINITY, f64::min), currents_a().fold(0.0, f64::max));

        let mut options = Vec::new();
        for (curve, &pickup) in model.curves.iter().flat_map(|c| pickups.iter().map(move |p| (c, p))) {
            for tms in values(&model.tms) {
                let cap = model.max_multiple.unwrap_or(f64::INFINITY);
                let delayed_s = |current_a: f64| match current_a > pickup * ratio + EPSILON {
                    true => tms * unit_time_s(curve, (current_a / pickup / ratio).min(cap)),
                    false => f64::INFINITY,
                };
                let time_s = |current_a: f64| delayed_s(current_a).min(instant_s(current_a));
                let in_limits = |&(current_a, primary): &(f64, bool)| {
                    let (least_s, most_s) = if primary {
                        (limits.min_primary_s, limits.max_primary_s)
                    } else {
                        (None, limits.max_backup_s)
                    };
                    let is_timely = (least_s.unwrap_or(0.0) - EPSILON..=most_s.unwrap_or(1e99) + EPSILON)
                        .contains(&time_s(current_a));
                    match must_see(&(current_a, primary)) {
                        true => sees(current_a, pickup) && is_timely,
                        false => instant_s(current_a).is_infinite() || is_timely,
                    }
                };
                let protects_cable = relay.cable.filter(|_| least_a <= most_a).is_none_or(|cable| {
                    let step_a = relay.instantaneous.map(|stage| stage.pickup_a * ratio - 1e-7);
                    let grid_a = (0..=50).map(|step| least_a + (most_a - least_a) * f64::from(step) / 50.0);
                    let mut tried_a = grid_a.chain(step_a.filter(|a| (least_a..most_a).contains(a)));
                    tried_a.all(|current_a| {
                        time_s(current_a) <= (cable.k * cable.area_mm2 / current_a).powi(2) + EPSILON
                    })
                });
                let keeps_lock = relay.setting.as_ref().filter(|_| relay.locked).is_none_or(|kept| {
                    kept.curve == *curve && kept.pickup_a == pickup && (kept.tms - tms).abs() < EPSILON
                });
                if keeps_lock && duties.iter().flatten().all(in_limits) && protects_cable {
                    options.push(
                        duties.iter().map(|duty| duty.map(|(current_a, _)| time_s(current_a))).collect(),
                    );
                }
            }
        }
        options
    }

    fn cti_s(&self, backup: &Backup) -> f64 {
        let relay = self.protection.relays.iter().find(|relay| relay.id == backup.relay);
        let model =
            relay.and_then(|relay| self.protection.models.iter().find(|model| model.id == relay.model));
        backup.cti_s.or(model.and_then(|model| model.cti_s)).unwrap_or(self.protection.cti_s)
    }
}

struct Search {
    options: Vec<Vec<Times>>,
    /// Each fault's primary and weight.
    primaries: Vec<(usize, f64)>,
    /// The fault, the backup and the interval.
    pairs: Vec<(usize, usize, f64)>,
}

impl Search {
    fn extend(&self, chosen: &mut Vec<usize>, total_s: f64, best_s: &mut f64) {
        let element = chosen.len();
        let Some(options) = self.options.get(element) else { return *best_s = total_s };
        for (option, times) in options.iter().enumerate() {
            chosen.push(option);
            let time_s = |element: usize, fault: usize| self.options[element][*chosen.get(element)?][fault];
            let waits = |&(fault, backup, cti_s): &(usize, usize, f64)| {
                let both = time_s(backup, fault).zip(time_s(self.primaries[fault].0, fault));
                both.is_none_or(|(backup_s, primary_s)| backup_s - primary_s >= cti_s - EPSILON)
            };
            let own = self.primaries.iter().zip(times).filter(|((primary, _), _)| *primary == element);
            let total_s = total_s + own.map(|((_, weight), time_s)| weight * time_s.unwrap()).sum::<f64>();
            if total_s < *best_s && self.pairs.iter().all(waits) {
                self.extend(chosen, total_s, best_s);
            }
            chosen.pop();
        }
    }
}

/// The least total; `None` if nothing is feasible.
pub fn optimum_s(study: &Study) -> Option<f64> {
    let protection = study.protection.as_ref().unwrap();
    let is_on = |fault: &&Fault| !protection.scenarios_off.iter().any(|off| off == fault.scenario_name());
    let rules = Rules { protection, faults: protection.faults.iter().flatten().filter(is_on).collect() };
    let fuse_ids = protection.fixed_devices.iter().map(|fuse| &fuse.id);
    let ids: Vec<_> = protection.relays.iter().map(|relay| &relay.id).chain(fuse_ids).collect();
    let index = |id: &String| ids.iter().position(|known| *known == id).unwrap();
    let fuses = (0..protection.fixed_devices.len()).map(|fuse| rules.fuse_options(fuse));
    let mut search = Search {
        options: protection.relays.iter().map(|relay| rules.relay_options(relay)).chain(fuses).collect(),
        primaries: rules
            .faults
            .iter()
            .map(|fault| (index(&fault.relay), fault.weight.unwrap_or(1.0)))
            .collect(),
        pairs: Vec::new(),
    };
    for (row, fault) in rules.faults.iter().enumerate() {
        search
            .pairs
            .extend(fault.backups.iter().map(|backup| (row, index(&backup.relay), rules.cti_s(backup))));
    }
    let mut best_s = f64::INFINITY;
    if search.options.iter().all(|options| !options.is_empty()) {
        search.extend(&mut Vec::new(), 0.0, &mut best_s);
    }
    best_s.is_finite().then_some(best_s)
}
