//! The checker. It takes settings as they are printed and tries them against every rule, with no
//! knowledge of how they were found.

use super::audit::{Audit, PairMargin, PrimaryTime, ScenarioVerdict, Violation};
use super::characteristic::Characteristic;
use super::coverage::Coverage;
use super::device::Stages;
use super::rules::sensitivity::{self, Sight};
use super::rules::{
    Duty, Envelope, PickupBound, Role, Roster, Rule, Service, Side, TOLERANCE_S, TimeBound, fast_curve,
    grading, settable,
};
use super::scheme::{BackupCase, CaseKind, Scheme};
use super::setting::RelaySetting;
use super::{advice, saving, whole_curves};
use crate::InputError;

impl Scheme {
    /// Tries settings against every rule. It is an error unless each relay and fuse has one usable setting.
    pub fn check(&self, settings: &[RelaySetting]) -> Result<Audit, InputError> {
        let (scheme, settings, curves) = self.apply(settings)?;
        let (mut audit, curves) = scheme.audit(settings, curves, true);
        scheme.note_saving(&curves, &mut audit);
        Ok(audit)
    }

    /// The same in two steps, of which this is the first. It has the verdict, and nothing on the saving of fuses.
    #[doc(hidden)]
    pub fn check_rules(&self, settings: &[RelaySetting]) -> Result<Audit, InputError> {
        let (scheme, settings, curves) = self.apply(settings)?;
        Ok(scheme.audit(settings, curves, true).0)
    }

    /// The second step, for the audit that the first gave of these settings.
    #[doc(hidden)]
    pub fn add_saving(&self, settings: &[RelaySetting], audit: &mut Audit) {
        if let Some(Ok((scheme, _, curves))) = self.practice.is_some().then(|| self.apply(settings)) {
            scheme.note_saving(&curves, audit);
        }
    }

    /// The same without the list of each fault's times, which can be most of a large audit.
    pub(crate) fn check_briefly(&self, settings: &[RelaySetting]) -> Result<Audit, InputError> {
        let (scheme, settings, curves) = self.apply(settings)?;
        let (mut audit, curves) = scheme.audit(settings, curves, false);
        scheme.note_saving(&curves, &mut audit);
        Ok(audit)
    }

    fn note_saving(&self, curves: &[Characteristic], audit: &mut Audit) {
        if self.practice.is_some() {
            audit.fuse_saving = saving::ranges(self, curves);
            audit.warnings.extend(advice::never_saved(self, &audit.fuse_saving));
            audit.warnings.sort_by_key(advice::rank);
        }
    }

    /// It gives the curves back.
    fn audit(
        &self,
        settings: Vec<Option<&RelaySetting>>,
        curves: Vec<Characteristic>,
        lists_times: bool,
    ) -> (Audit, Vec<Characteristic>) {
        let verdict = |(scenario, on): &(String, bool)| ScenarioVerdict {
            scenario: scenario.clone(),
            on: *on,
            faults: 0,
            violations: 0,
            blind_pairs: 0,
            least_margin_s: None,
        };
        let sight = Sight::new(self);
        let coverage = Coverage::new(self, &sight);
        let mut audit = Audit {
            total_time_s: Some(0.0),
            warnings: advice::on_study(self, &sight, &coverage),
            scenarios: self.scenarios.iter().map(verdict).collect(),
            coverage,
            ..Audit::default()
        };
        if lists_times && self.practice.is_none() {
            audit.primaries.reserve_exact(self.cases_on().count());
            audit.pairs.reserve_exact(self.cases_on().map(|(_, case)| case.backups.len()).sum());
        }
        let mut checker = Checker { scheme: self, sight, curves, lists_times, audit };
        (0..self.cases.len()).filter(|case| self.cases[*case].is_own).for_each(|case| checker.fault(case));
        if self.practice.is_some() {
            checker.whole_curves();
            advice::on_zones(self, &checker.curves, &mut checker.audit.warnings);
        }
        checker.audit.warnings.extend(advice::on_origins(self, &settings));
        let roster = Roster::new(self, |_| true, |backup| checker.sight.role(backup));
        let envelope = &mut Envelope::default();
        for (element, setting) in settings.into_iter().enumerate() {
            let service = roster.service(self, element);
            envelope.fill(&service);
            setting.into_iter().for_each(|setting| checker.setting(&service, envelope, setting));
            checker.envelope(element, envelope);
            advice::on_setting(&service, envelope, &checker.curves[element], &mut checker.audit.warnings);
        }
        let mut audit = checker.audit;
        audit.warnings.sort_by_key(advice::rank);
        let place = |violation: &Violation| violation.fault.unwrap_or(usize::MAX);
        audit.violations.sort_by(|a, b| {
            let worse = b.severity().partial_cmp(&a.severity()).unwrap_or(std::cmp::Ordering::Equal);
            worse.then(place(a).cmp(&place(b)))
        });
        (audit, checker.curves)
    }
}

struct Checker<'s> {
    scheme: &'s Scheme,
    sight: Sight<'s>,
    /// When each element has operated.
    curves: Vec<Characteristic>,
    lists_times: bool,
    audit: Audit,
}

impl Checker<'_> {
    fn verdict(&mut self, case: usize) -> &mut ScenarioVerdict {
        &mut self.audit.scenarios[self.scheme.cases[case].scenario]
    }

    fn sees(&self, element: usize, current_a: f64) -> bool {
        match self.scheme.elements[element].stages {
            Stages::Fixed(_) | Stages::Fuse(_) | Stages::Breaker(_) if self.scheme.practice.is_none() => {
                self.curves[element].time_s(current_a).is_some()
            }
            _ => sensitivity::sees(self.scheme, current_a, self.curves[element].pickup_a()),
        }
    }

    fn whole_curves(&mut self) {
        let graded = whole_curves::grade(self.scheme, &self.curves);
        self.audit.pairs = if self.lists_times { graded.margins } else { Vec::new() };
        let counts = self
            .scheme
            .practice
            .iter()
            .flat_map(|practice| &practice.swept)
            .flat_map(|swept| &swept.fault_counts);
        self.audit.scenarios.iter_mut().zip(counts).for_each(|(verdict, count)| verdict.faults = *count);
        for (verdict, least_s) in self.audit.scenarios.iter_mut().zip(graded.least_margins_s) {
            verdict.least_margin_s = least_s;
        }
        // Each scenario counts its own, and the worst of them is listed.
        let mut listed = std::collections::BTreeSet::new();
        for breach in graded.breaches {
            let name = (breach.rule as u8, self.scheme.cases[breach.case].primary, breach.backup);
            if self.scheme.is_on(breach.case) && listed.insert(name) {
                let duty = Duty { case: breach.case, current_a: breach.current_a, role: Role::Backup };
                self.violate(breach.backup, breach.rule, Some(duty), breach.actual, breach.limit);
            } else {
                self.verdict(breach.case).violations += 1;
            }
        }
    }

    fn fault(&mut self, case: usize) {
        let (scheme, fault) = (self.scheme, &self.scheme.cases[case]);
        self.verdict(case).faults += 1;
        let time_s = self.curves[fault.primary].time_s(fault.current_a);
        if self.scheme.practice.is_none() {
            fault
                .backups
                .iter()
                .filter(|backup| !scheme.is_waived(fault.primary, backup.element))
                .for_each(|backup| self.pair(case, time_s, backup));
        }
        if self.scheme.is_on(case) && (fault.kind == CaseKind::Listed || fault.weight > 0.0) {
            if fault.weight > 0.0 {
                let total_s = &mut self.audit.total_time_s;
                *total_s = total_s.zip(time_s).map(|(sum_s, time_s)| sum_s + fault.weight * time_s);
            }
            if !self.lists_times {
                return;
            }
            let relay = self.scheme.id(fault.primary).clone();
            self.audit.primaries.push(PrimaryTime {
                fault: case,
                relay,
                element: self.scheme.kind_of(fault.primary),
                current_a: fault.current_a,
                time_s,
            });
        }
    }

    fn pair(&mut self, case: usize, primary_time_s: Option<f64>, backup: &BackupCase) {
        let (fault, role) = (&self.scheme.cases[case], self.sight.role(backup));
        let blind = role == Role::BlindBackup;
        self.verdict(case).blind_pairs += usize::from(blind);
        let backup_time_s = self.curves[backup.element].waiting().time_s(backup.current_a);
        let cti_s = grading::spacing(self.scheme, fault.primary, backup)
            .least_margin_s(primary_time_s.unwrap_or(0.0));
        let margin_s = backup_time_s.zip(primary_time_s).map(|(backup_s, primary_s)| backup_s - primary_s);
        let waits = margin_s.is_some_and(|margin_s| margin_s >= cti_s - TOLERANCE_S);
        if let Some(margin_s) = margin_s {
            let least_s = &mut self.verdict(case).least_margin_s;
            *least_s = Some(least_s.map_or(margin_s, |least_s| least_s.min(margin_s)));
            if !waits {
                let duty = Duty { case, current_a: backup.current_a, role };
                self.violate(backup.element, Rule::Cti, Some(duty), margin_s, cti_s);
            }
        }
        if self.lists_times && self.scheme.is_on(case) {
            let backup_sees = role != Role::Backup || self.sees(backup.element, backup.current_a);
            let both_see = backup_sees && self.sees(fault.primary, fault.current_a);
            self.audit.pairs.push(PairMargin {
                fault: case,
                primary: self.scheme.primary_at(case).clone(),
                backup: self.scheme.id(backup.element).clone(),
                element: None,
                primary_element: None,
                location: self.scheme.location_at(case).to_owned(),
                scenario: self.scheme.scenario_at(case).clone(),
                primary_current_a: fault.current_a,
                backup_current_a: backup.current_a,
                primary_time_s,
                backup_time_s,
                margin_s,
                cti_s,
                blind,
                holds: if blind { waits || backup_time_s.is_none() } else { waits && both_see },
            });
        }
    }

    fn setting(&mut self, service: &Service<'_>, envelope: &Envelope, setting: &RelaySetting) {
        let (scheme, element) = (self.scheme, service.element);
        let is_named = |link: &usize| setting.link.as_ref() == Some(&scheme.links[*link].0);
        if service.element().fuse().is_some_and(|fuse| !fuse.choices.iter().any(is_named)) {
            self.violate(element, Rule::LinkNotListed, None, 0.0, 0.0);
        }
        let Some(relay) = service.relay() else { return };
        if relay.has_fast_shots {
            for (rule, current_a, actual, limit) in
                fast_curve::breaches(service, envelope, &setting.setting(), &self.curves[element])
            {
                self.violate(element, rule, None, actual, limit);
                self.audit.violations.last_mut().into_iter().for_each(|new| new.current_a = current_a);
            }
        }
        for (rule, value, nearest) in settable::lacking(
            self.scheme,
            relay,
            &setting.curve,
            [Some(setting.pickup_a), Some(setting.tms), setting.high_set_a],
        ) {
            self.violate(element, rule, None, value, nearest);
        }
    }

    fn envelope(&mut self, element: usize, envelope: &Envelope) {
        let pickup_a = self.curves[element].pickup_a();
        for breach in &envelope.breaches {
            self.violate(element, breach.rule, breach.duty, breach.actual, breach.allowed);
        }
        // Of the weakest faults of a network's scenarios, only the very weakest is listed.
        let is_swept = self.scheme.practice.is_some() && self.scheme.is_from_network;
        let on = |bound: &&PickupBound| matches!(bound, PickupBound::Sees { duty, .. } if self.scheme.is_on(duty.case));
        let weakest = envelope.pickups.iter().filter(on).min_by(|a, b| a.pickup_a().total_cmp(&b.pickup_a()));
        for bound in &envelope.pickups {
            match *bound {
                PickupBound::Sees { duty, .. } if self.sees(element, duty.current_a) => {}
                PickupBound::Sees { duty, .. }
                    if is_swept && !weakest.is_some_and(|weakest| std::ptr::eq(weakest, bound)) =>
                {
                    self.verdict(duty.case).violations += 1
                }
                PickupBound::Sees { rule, duty, margin } => {
                    self.violate(element, rule, Some(duty), duty.current_a, pickup_a * margin)
                }
                _ if bound.allows_curve(&self.curves[element]) => {}
                PickupBound::AtLeast { rule, .. } | PickupBound::AtMost { rule, .. } => self.violate(
                    element,
                    rule,
                    None,
                    bound.measured_a(&self.curves[element]),
                    bound.pickup_a(),
                ),
            }
        }
        for bounds in envelope.times.chunk_by(|a, b| a.rule == b.rule && a.duty.or(b.duty).is_none()) {
            let excess = |(bound, time_s): &(&TimeBound, f64)| {
                let ratio = (time_s + bound.allowance_s) / (bound.point.time_s + bound.allowance_s);
                ratio.max(ratio.recip())
            };
            let breaches = bounds.iter().filter_map(|bound| Some((bound, self.breach_s(element, bound)?)));
            if let Some((bound, time_s)) = breaches.max_by(|a, b| excess(a).total_cmp(&excess(b))) {
                let before = self.audit.violations.len();
                let [actual_s, limit_s] =
                    [time_s, bound.point.time_s].map(|time_s| time_s + bound.allowance_s);
                self.violate(element, bound.rule, bound.duty, actual_s, limit_s);
                self.audit.violations[before..]
                    .iter_mut()
                    .for_each(|new| new.current_a = Some(bound.point.current_a));
            }
        }
    }

    /// The element's time, if it is on the wrong side. One that does not operate breaks the rule of sensitivity.
    fn breach_s(&self, element: usize, bound: &TimeBound) -> Option<f64> {
        let TimeBound { side, point, .. } = *bound;
        match side {
            Side::Above => self.curves[element]
                .waiting()
                .time_s(point.current_a)
                .filter(|s| *s < point.time_s - TOLERANCE_S),
            Side::Below => {
                self.curves[element].time_s(point.current_a).filter(|s| *s > point.time_s + TOLERANCE_S)
            }
        }
    }

    fn violate(&mut self, element: usize, rule: Rule, duty: Option<Duty>, actual: f64, limit: f64) {
        duty.iter().for_each(|duty| self.verdict(duty.case).violations += 1);
        if duty.is_none_or(|duty| self.scheme.is_on(duty.case)) {
            let case = duty.map(|duty| duty.case);
            let is_backup = duty.is_some_and(|duty| !matches!(duty.role, Role::Primary | Role::Outside));
            // Doubling a list of a million would take hundreds of mebibytes that are never used.
            let count = self.audit.violations.len();
            if count == self.audit.violations.capacity() {
                self.audit.violations.reserve_exact(4 + count / 8);
            }
            self.audit.violations.push(Violation {
                rule,
                element: self.scheme.kind_of(element),
                relay: self.scheme.id(element).clone(),
                primary: case.filter(|_| is_backup).map(|case| self.scheme.primary_at(case).clone()),
                fault: case,
                location: case.map(|case| self.scheme.location_at(case).to_owned()),
                scenario: case.map(|case| self.scheme.scenario_at(case).clone()),
                current_a: duty.map(|duty| duty.current_a),
                actual,
                limit,
                currents: Vec::new(),
            });
        }
    }
}
