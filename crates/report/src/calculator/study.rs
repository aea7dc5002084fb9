//! The calculator's curves as relays of a study.

use tripwise_solver::protection::{Characteristic, Scheme};
use tripwise_solver::study::{
    Backup, Fault, Instantaneous, Model, Practice, Protection, Relay, Setting, SettingRange, Span,
    USUAL_CTI_S,
};
use tripwise_solver::{Study, phrase};

use super::{ACCEPTED, Calculator, Curve, name};
use crate::language::say;

/// The load margin of the rules of practice.
const PICKUP_OVER_LOAD: f64 = 1.25;

impl Curve {
    pub(super) fn characteristic(&self) -> Option<Characteristic> {
        let (relay, model) = self.relay(name(0), 1.0);
        let mut protection = Protection::default();
        (protection.cti_s, protection.faults) = (USUAL_CTI_S, Some(vec![fault(0, *ACCEPTED.end(), false)]));
        (protection.relays, protection.models) = (vec![relay], vec![model]);
        let mut study = Study::default();
        study.protection = Some(protection);
        let scheme = Scheme::new(&study).ok()?;
        scheme.characteristic(&name(0), &scheme.settings_in_service())
    }

    /// A relay behind a CT of `ct_a` to 1, with a model of its own that can take this setting.
    fn relay(&self, id: String, ct_a: f64) -> (Relay, Model) {
        let secondary_a = |primary_a: f64| (primary_a / ct_a * 1e9).round() / 1e9;
        let mut model = Model::default();
        (model.id, model.curves) = (id.clone(), vec![self.curve.clone()]);
        model.pickup_a = range_with(secondary_a(self.pickup_a), 0.1, 4.0);
        // The IEC's curves are drawn for multipliers up to about 1, and the others for dials up to about 15.
        model.tms = range_with(self.tms, 0.05, if self.curve.starts_with("iec-") { 1.5 } else { 15.0 });
        let mut relay = Relay::default();
        (relay.model, relay.id, relay.ct) = (id.clone(), id, format!("{ct_a}/1"));
        relay.setting = Some(Setting::new(&self.curve, secondary_a(self.pickup_a), self.tms));
        relay.instantaneous = self.high_set_a.map(|high_set_a| {
            let mut stage = Instantaneous::default();
            (stage.pickup_a, stage.time_s) = (secondary_a(high_set_a), self.high_set_s);
            stage
        });
        (relay, model)
    }
}

/// From `min` to `max` or as far as `value`, in the coarsest usual steps that it lies on.
fn range_with(value: f64, min: f64, max: f64) -> SettingRange {
    let is_on = |step: &f64| (value / step - (value / step).round()).abs() < 1e-9 && value >= *step;
    let step = [0.01, 0.005, 0.001].into_iter().find(is_on);
    SettingRange::Span(Span { min: value.min(min), max: value.max(max), step })
}

fn fault(index: usize, current_a: f64, has_backup: bool) -> Fault {
    let mut fault = Fault::default();
    (fault.relay, fault.current_a) = (name(index), current_a);
    fault.backups.extend(has_backup.then(|| {
        let mut backup = Backup::default();
        (backup.relay, backup.current_a) = (name(index + 1), current_a);
        backup
    }));
    fault
}

impl Calculator {
    /// A study under the rules of practice, with these settings in service. Its notes say what had to be assumed.
    pub fn to_study(&self) -> Study {
        let mut protection = Protection::default();
        (protection.cti_s, protection.practice) = (USUAL_CTI_S, Some(Practice::default()));
        for (index, curve) in self.curves.iter().enumerate() {
            // With these ratios a pickup in whole amperes has few decimals on the secondary side.
            let ratings_a = (1..=6).flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * 10f64.powi(power)));
            let ct_a = ratings_a.into_iter().find(|ct_a| *ct_a >= curve.pickup_a).unwrap_or(1e6);
            let (mut relay, model) = curve.relay(name(index), ct_a);
            relay.load_a = Some((curve.pickup_a / PICKUP_OVER_LOAD * 1e4).floor() / 1e4);
            protection.relays.push(relay);
            protection.models.push(model);
        }
        let faults =
            (0..self.curves.len()).map(|index| fault(index, self.current_a, index + 1 < self.curves.len()));
        protection.faults = Some(faults.collect());
        let mut study = Study::default();
        study.name = say(&phrase!("From the calculator"));
        study.notes = vec![say(&phrase!(
            "Assumed, to be replaced by your own data: the CTs, the relays' ranges, a CTI of 0.3 s, loads of 80% of the pickups, and the same fault current for every relay."
        ))];
        study.protection = Some(protection);
        study
    }
}
