//! The checker. It takes settings as they are printed and tries them against every rule, with no
//! knowledge of how they were found.

use super::scheme::{BackupCase, Element, RelayData};
use super::{
    Audit, Characteristic, PairMargin, PrimaryTime, RelaySetting, Rule, ScenarioVerdict, Scheme, Violation,
    Warning, WarningKind,
};
use crate::problem::Findings;
use crate::{InputError, phrase};

/// Allows for binary rounding, by which 0.4 − 0.1 may fall short of 0.3; no relay can time this.
const TOLERANCE_S: f64 = 1e-9;

/// Errors of 5% in the current transformer and 5% in the pickup would stop a relay below this.
const MARGINAL_MULTIPLE: f64 = 1.1;

impl Scheme {
    /// Tries settings against every rule. It is an error unless each relay has one usable setting.
    pub fn check(&self, settings: &[RelaySetting]) -> Result<Audit, InputError> {
        let (settings, curves) = self.apply(settings)?;
        let verdict = |(scenario, on): &(String, bool)| ScenarioVerdict {
            scenario: scenario.clone(),
            on: *on,
            faults: 0,
            violations: 0,
            blind_pairs: 0,
            least_margin_s: None,
        };
        let mut checker = Checker {
            scheme: self,
            lowest_pickups_a: self.lowest_pickups_a(),
            seen_a: vec![(f64::INFINITY, 0.0); curves.len()],
            curves,
            audit: Audit {
                total_time_s: Some(0.0),
                warnings: self.blind_pairs(),
                scenarios: self.scenarios.iter().map(verdict).collect(),
                ..Audit::default()
            },
        };
        (0..self.cases.len()).for_each(|fault| checker.fault(fault));
        for ((index, relay), setting) in self.relays().zip(settings) {
            checker.setting(relay, setting);
            checker.cable(index, relay, setting);
        }
        let mut audit = checker.audit;
        audit
            .violations
            .sort_by(|a, b| severity(b).partial_cmp(&severity(a)).unwrap_or(std::cmp::Ordering::Equal));
        Ok(audit)
    }

    /// A warning for each blind pair. They do not depend on the settings.
    pub(crate) fn blind_pairs(&self) -> Vec<Warning> {
        let lowest_pickups_a = self.lowest_pickups_a();
        let pairs =
            self.cases_on().flat_map(|(fault, case)| case.backups.iter().map(move |backup| (fault, backup)));
        let warning = |(fault, backup): (usize, &BackupCase)| {
            self.warning(
                Role::backing(fault, backup),
                WarningKind::BlindPair,
                lowest_pickups_a[backup.element],
            )
        };
        pairs.filter(|(_, backup)| self.is_blind(backup, &lowest_pickups_a)).map(warning).collect()
    }

    fn warning(&self, role: Role, kind: WarningKind, primary_pickup_a: f64) -> Warning {
        let listed = &self.faults()[role.fault];
        Warning {
            kind,
            relay: self.ids[role.element].clone(),
            primary: (!role.is_primary).then(|| listed.relay.clone()),
            fault: role.fault,
            location: listed.location.clone(),
            scenario: listed.scenario_name().to_owned(),
            current_a: role.current_a,
            primary_pickup_a,
        }
    }

    /// Each relay's setting and each element's curve, in the scheme's order.
    fn apply<'s>(
        &self,
        given: &'s [RelaySetting],
    ) -> Result<(Vec<&'s RelaySetting>, Vec<Characteristic>), InputError> {
        let mut findings = Findings::default();
        let mut slots = vec![None; self.relays().count()];
        for (row, setting) in given.iter().enumerate() {
            let cause = match self.index_of(&setting.relay).and_then(|index| slots.get_mut(index)) {
                None => phrase!("there is no relay \"{0}\"", &setting.relay),
                Some(Some(_)) => phrase!("is given twice"),
                Some(slot) => {
                    *slot = Some(setting);
                    continue;
                }
            };
            findings.row("settings", row, &setting.relay).report("relay", cause);
        }
        let mut curves = Vec::with_capacity(self.elements.len());
        for (index, element) in self.elements.iter().enumerate() {
            let curve = match element {
                Element::Fixed(table) => Ok(table.clone()),
                Element::Relay(relay) => match slots[index] {
                    None => Err(phrase!("is missing: every relay needs a setting to be checked")),
                    Some(setting) => self.set(relay, setting).ok_or_else(|| {
                        phrase!("needs a known curve, a pickup above 0 and a dial of 0 or more")
                    }),
                },
            };
            match curve {
                Ok(curve) => curves.push(curve),
                Err(cause) => {
                    findings.row("protection.relays", index, &self.ids[index]).report("setting", cause)
                }
            }
        }
        findings.finish()?;
        Ok((slots.into_iter().flatten().collect(), curves))
    }
}

/// A fault left burning outranks a needless outage, which outranks a broken limit. Within a rank, the
/// greater shortfall is worse.
fn severity(violation: &Violation) -> (u8, f64) {
    let shortfall = (violation.actual - violation.limit).abs();
    let relative = shortfall / violation.actual.abs().max(violation.limit).max(f64::MIN_POSITIVE);
    match violation.rule {
        Rule::PrimarySensitivity => (6, relative),
        Rule::CableDamage => (5, relative),
        Rule::Load => (4, relative),
        Rule::Cti => (3, shortfall),
        Rule::BackupSensitivity => (2, relative),
        Rule::MaxPrimaryTime | Rule::MaxBackupTime | Rule::MinPrimaryTime => (1, shortfall),
        Rule::CurveNotSettable | Rule::PickupNotSettable | Rule::TmsNotSettable => (0, relative),
    }
}

struct Checker<'s> {
    scheme: &'s Scheme,
    curves: Vec<Characteristic>,
    lowest_pickups_a: Vec<f64>,
    /// The least and the greatest current at which each element operates, in the scenarios that are on.
    seen_a: Vec<(f64, f64)>,
    audit: Audit,
}

/// One element's part in one fault.
#[derive(Clone, Copy)]
struct Role {
    fault: usize,
    element: usize,
    current_a: f64,
    is_primary: bool,
}

impl Role {
    fn backing(fault: usize, backup: &BackupCase) -> Self {
        Self { fault, element: backup.element, current_a: backup.current_a, is_primary: false }
    }
}

impl Checker<'_> {
    fn is_on(&self, fault: usize) -> bool {
        self.scheme.scenarios[self.scheme.cases[fault].scenario].1
    }

    fn verdict(&mut self, fault: usize) -> &mut ScenarioVerdict {
        &mut self.audit.scenarios[self.scheme.cases[fault].scenario]
    }

    fn fault(&mut self, fault: usize) {
        let case = &self.scheme.cases[fault];
        self.verdict(fault).faults += 1;
        let primary =
            self.operate(Role { fault, element: case.primary, current_a: case.current_a, is_primary: true });
        for backup in &case.backups {
            self.pair(fault, primary, backup);
        }
        if self.is_on(fault) {
            let (time_s, _) = primary;
            if case.weight > 0.0 {
                self.audit.total_time_s =
                    self.audit.total_time_s.zip(time_s).map(|(sum, t)| sum + case.weight * t);
            }
            let relay = self.scheme.ids[case.primary].clone();
            self.audit.primaries.push(PrimaryTime { fault, relay, current_a: case.current_a, time_s });
        }
    }

    fn pair(
        &mut self,
        fault: usize,
        (primary_time_s, primary_sees): (Option<f64>, bool),
        backup: &BackupCase,
    ) {
        let role = Role::backing(fault, backup);
        let blind = self.scheme.is_blind(backup, &self.lowest_pickups_a);
        let (backup_time_s, backup_sees) = if blind {
            self.verdict(fault).blind_pairs += 1;
            (self.curves[backup.element].time_s(backup.current_a), false)
        } else {
            self.operate(role)
        };
        let cti_s = self.scheme.cti_s(backup);
        let margin_s = backup_time_s.zip(primary_time_s).map(|(backup_s, primary_s)| backup_s - primary_s);
        let waits = margin_s.is_some_and(|margin_s| margin_s >= cti_s - TOLERANCE_S);
        if let Some(margin_s) = margin_s.filter(|_| !blind) {
            let least_s = &mut self.verdict(fault).least_margin_s;
            *least_s = Some(least_s.map_or(margin_s, |least_s| least_s.min(margin_s)));
            if !waits {
                self.violate(role, Rule::Cti, margin_s, cti_s);
            }
        }
        if self.is_on(fault) {
            let listed = &self.scheme.faults()[fault];
            self.audit.pairs.push(PairMargin {
                fault,
                primary: listed.relay.clone(),
                backup: self.scheme.ids[backup.element].clone(),
                location: listed.location.clone(),
                scenario: listed.scenario_name().to_owned(),
                primary_current_a: listed.current_a,
                backup_current_a: backup.current_a,
                primary_time_s,
                backup_time_s,
                margin_s,
                cti_s,
                blind,
                holds: blind || (primary_sees && backup_sees && waits),
            });
        }
    }

    /// The element's time, and whether it sees the current.
    fn operate(&mut self, role: Role) -> (Option<f64>, bool) {
        let curve = &self.curves[role.element];
        let (pickup_a, time_s) = (curve.pickup_a(), curve.time_s(role.current_a));
        let unseen = if role.is_primary { Rule::PrimarySensitivity } else { Rule::BackupSensitivity };
        if matches!(self.scheme.elements[role.element], Element::Fixed(_)) {
            if time_s.is_none() {
                self.violate(role, unseen, role.current_a, pickup_a);
            }
            return (time_s, time_s.is_some());
        }

        let sees = self.scheme.sees(role.current_a, pickup_a);
        if !sees {
            self.violate(role, unseen, role.current_a, pickup_a * self.scheme.sensitivity_margin());
        } else if role.current_a < MARGINAL_MULTIPLE * pickup_a && self.is_on(role.fault) {
            self.audit.warnings.push(self.scheme.warning(role, WarningKind::MarginalPickup, pickup_a));
        }
        if sees && self.is_on(role.fault) {
            let (least_a, greatest_a) = &mut self.seen_a[role.element];
            (*least_a, *greatest_a) = (least_a.min(role.current_a), greatest_a.max(role.current_a));
        }
        if let Some(time_s) = time_s {
            self.time_limits(role, time_s);
        }
        (time_s, sees)
    }

    fn time_limits(&mut self, role: Role, time_s: f64) {
        let limits = self.scheme.limits;
        let (least_s, most_s, too_slow) = if role.is_primary {
            (limits.min_primary_s, limits.max_primary_s, Rule::MaxPrimaryTime)
        } else {
            (None, limits.max_backup_s, Rule::MaxBackupTime)
        };
        if let Some(least_s) = least_s.filter(|least_s| time_s < least_s - TOLERANCE_S) {
            self.violate(role, Rule::MinPrimaryTime, time_s, least_s);
        }
        if let Some(most_s) = most_s.filter(|most_s| time_s > most_s + TOLERANCE_S) {
            self.violate(role, too_slow, time_s, most_s);
        }
    }

    fn setting(&mut self, relay: &RelayData, setting: &RelaySetting) {
        let model = &self.scheme.models[relay.model];
        if !model.curves.iter().any(|curve| self.scheme.curves[*curve].0 == setting.curve) {
            self.violate_alone(setting, Rule::CurveNotSettable, None, 0.0, 0.0);
        }
        for (rule, scale, value) in [
            (Rule::PickupNotSettable, &model.pickups, setting.pickup_a),
            (Rule::TmsNotSettable, &model.dials, setting.tms),
        ] {
            if !scale.contains(value) {
                self.violate_alone(setting, rule, None, value, scale.nearest(value));
            }
        }
        if !relay.clears_load(setting.pickup_a) {
            self.violate_alone(
                setting,
                Rule::Load,
                None,
                setting.pickup_a * relay.ct_ratio,
                relay.least_pickup_a,
            );
        }
    }

    fn cable(&mut self, index: usize, relay: &RelayData, setting: &RelaySetting) {
        let (least_a, greatest_a) = self.seen_a[index];
        if relay.cable.is_none() || least_a > greatest_a {
            return;
        }
        let Some(delayed) = self.scheme.set(&RelayData { instantaneous: None, ..relay.clone() }, setting)
        else {
            return;
        };
        let points = relay.damage_points(least_a, greatest_a).into_iter();
        let timed = points.filter_map(|point| Some((point, delayed.time_s(point.current_a)?)));
        let too_slow = timed.filter(|(point, time_s)| *time_s > point.time_s + TOLERANCE_S);
        if let Some((point, time_s)) =
            too_slow.max_by(|a, b| (a.1 / a.0.time_s).total_cmp(&(b.1 / b.0.time_s)))
        {
            self.violate_alone(setting, Rule::CableDamage, Some(point.current_a), time_s, point.time_s);
        }
    }

    fn violate(&mut self, role: Role, rule: Rule, actual: f64, limit: f64) {
        self.verdict(role.fault).violations += 1;
        if self.is_on(role.fault) {
            let listed = &self.scheme.faults()[role.fault];
            self.audit.violations.push(Violation {
                rule,
                relay: self.scheme.ids[role.element].clone(),
                primary: (!role.is_primary).then(|| listed.relay.clone()),
                fault: Some(role.fault),
                location: Some(listed.location.clone()),
                scenario: Some(listed.scenario_name().to_owned()),
                current_a: Some(role.current_a),
                actual,
                limit,
            });
        }
    }

    fn violate_alone(
        &mut self,
        setting: &RelaySetting,
        rule: Rule,
        current_a: Option<f64>,
        actual: f64,
        limit: f64,
    ) {
        self.audit.violations.push(Violation {
            rule,
            relay: setting.relay.clone(),
            primary: None,
            fault: None,
            location: None,
            scenario: None,
            current_a,
            actual,
            limit,
        });
    }
}
