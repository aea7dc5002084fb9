//! Settings in the few digits that a relay can be set to.
//!
//! A search gives nine decimals where a model's range is continuous, as the papers' are. Rounding each by itself
//! would eat into the margins, so the backups' time dials are raised again until the checker passes the whole.

use std::collections::BTreeMap;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use tripwise_solver::protection::{Audit, ElementKind, RelaySetting, Scheme};
use tripwise_solver::study::{Model, SettingRange, Span};
use tripwise_solver::{Phrase, Slot, Study, phrase};

/// Thousandths are the finest step of any relay in the catalogue. More digits are kept only where those break a rule.
const DECIMALS: std::ops::RangeInclusive<i32> = 3..=5;
/// Each round mends one more level of backups, and a ring goes round several times.
const MOST_ROUNDS: usize = 200;

/// Rounded settings that have passed the checker.
#[derive(Debug, Clone)]
pub struct Settable {
    pub settings: Vec<RelaySetting>,
    pub audit: Audit,
    decimals: i32,
}

impl Settable {
    /// `None` if `settings` need no rounding, or no rounding of them keeps every rule.
    pub fn of(study: &Study, scheme: &Scheme, settings: &[RelaySetting]) -> Option<Self> {
        let steps = pin!(Self::in_steps(study, scheme, settings, async || true));
        let Poll::Ready(settable) = steps.poll(&mut Context::from_waker(Waker::noop())) else { return None };
        settable
    }

    /// The same, waiting for `goes_on` before each check. It gives up if that is false.
    pub async fn in_steps(
        study: &Study,
        scheme: &Scheme,
        settings: &[RelaySetting],
        goes_on: impl AsyncFn() -> bool,
    ) -> Option<Self> {
        let protection = study.protection.as_ref()?;
        let model = |id: &str| protection.models.iter().find(|model| model.id == id);
        let mut free = BTreeMap::new();
        for relay in &protection.relays {
            let earth = relay.earth.iter().map(|earth| (ElementKind::Earth, &earth.model, earth.locked));
            for (kind, id, locked) in earth.chain([(ElementKind::Phase, &relay.model, relay.locked)]) {
                free.extend(model(id).filter(|_| !locked).map(|model| ((relay.id.as_str(), kind), model)));
            }
        }
        let models = Vec::from_iter(settings.iter().map(|own| free.get(&(&own.relay, own.element)).copied()));
        for decimals in DECIMALS {
            // A pickup at its floor must go up, and one at its ceiling down.
            for pickup in [f64::round, up, f64::floor] {
                let rounded = rounded(settings, &models, decimals, pickup);
                if rounded == settings {
                    return None;
                }
                if let Some((settings, audit)) = regraded(scheme, rounded, &models, decimals, &goes_on).await
                {
                    return Some(Self { settings, audit, decimals });
                }
            }
        }
        None
    }

    /// Whether any value has more digits than a relay takes. It is quick, where making a scheme is not.
    pub fn is_needed(settings: &[RelaySetting]) -> bool {
        let per_unit = 10f64.powi(*DECIMALS.start());
        let mut values =
            settings.iter().flat_map(|own| [own.pickup_a, own.tms].into_iter().chain(own.high_set_a));
        values.any(|value| (value * per_unit).round() / per_unit != value)
    }

    /// What was done to the search's settings, and what that cost.
    pub fn note(&self) -> Phrase {
        let step = Slot::Fixed(10f64.powi(-self.decimals), self.decimals as u8);
        let total = Slot::Fixed(self.audit.total_time_s.unwrap_or_default(), 3);
        phrase!(
            "The settings are rounded to steps of {0}, and checked as shown: they total {1} s.",
            step,
            total
        )
    }
}

/// The search's own last digit must not cost a whole step.
fn up(steps: f64) -> f64 {
    (steps - 1e-7).ceil()
}

/// A value of a continuous range in `decimals`, or the range's end. Any other range has its steps already.
fn to_step(range: &SettingRange, value: f64, decimals: i32, round: fn(f64) -> f64) -> f64 {
    let SettingRange::Span(Span { min, max, step: None }) = *range else { return value };
    let per_unit = 10f64.powi(decimals);
    (round(value * per_unit) / per_unit).max(min).min(max)
}

fn rounded(
    settings: &[RelaySetting],
    models: &[Option<&Model>],
    decimals: i32,
    pickup: fn(f64) -> f64,
) -> Vec<RelaySetting> {
    let mut settings = settings.to_vec();
    for (own, model) in settings.iter_mut().zip(models) {
        let Some(model) = model else { continue };
        own.pickup_a = to_step(&model.pickup_a, own.pickup_a, decimals, pickup);
        own.tms = to_step(&model.tms, own.tms, decimals, up);
        if let Some((high_set_a, stage)) = own.high_set_a.as_mut().zip(model.high_set.as_ref()) {
            *high_set_a = to_step(&stage.pickup_a, *high_set_a, decimals, up);
        }
    }
    settings
}

/// Raises each backup that is too quick, until the checker finds nothing or something else.
async fn regraded(
    scheme: &Scheme,
    mut settings: Vec<RelaySetting>,
    models: &[Option<&Model>],
    decimals: i32,
    goes_on: &impl AsyncFn() -> bool,
) -> Option<(Vec<RelaySetting>, Audit)> {
    let rows: BTreeMap<_, _> =
        settings.iter().enumerate().map(|(row, own)| ((own.relay.clone(), own.element), row)).collect();
    for _ in 0..MOST_ROUNDS {
        goes_on().await.then_some(())?;
        let audit = scheme.check(&settings).ok()?;
        if audit.violations.is_empty() {
            return Some((settings, audit));
        }
        let before = settings.clone();
        for pair in audit.pairs.iter().filter(|pair| !pair.holds) {
            let row = *rows.get(&(pair.backup.clone(), pair.element.unwrap_or_default()))?;
            let (range, tms) = (&models[row]?.tms, before[row].tms);
            let needed = tms * (pair.primary_time_s? + pair.cti_s) / pair.backup_time_s?;
            let raised = match range {
                SettingRange::Span(Span { step: None, .. }) => {
                    to_step(range, needed.max(tms + 10f64.powi(-decimals)), decimals, up)
                }
                _ => range.nudge(tms, 1),
            };
            settings[row].tms = settings[row].tms.max(raised);
        }
        if settings == before {
            return None;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use tripwise_solver::coordination::{Options, coordinate};

    use super::*;

    fn rounded(text: &str) -> (f64, Option<Settable>) {
        let study = Study::from_json(text).unwrap();
        let result = coordinate(&study, &Options::default(), &mut || false).unwrap();
        let (scheme, settings) = (Scheme::new(&study).unwrap(), result.all_settings());
        let settable = Settable::of(&study, &scheme, &settings);
        if let Some(Settable { settings, .. }) = &settable {
            assert_eq!(scheme.check(settings).unwrap().violations, []);
        }
        (result.total_time_s.unwrap(), settable)
    }

    #[test]
    fn the_published_meshes_keep_every_rule_in_thousandths_for_under_a_hundredth_of_their_total() {
        for text in
            [include_str!("../../../examples/8-bus.json"), include_str!("../../../examples/15-bus.json")]
        {
            let (best_s, Some(settable)) = rounded(text) else { panic!("not rounded") };
            assert!(!Settable::is_needed(&settable.settings));
            assert!((best_s..best_s * 1.01).contains(&settable.audit.total_time_s.unwrap()));
        }
    }

    #[test]
    fn stepped_settings_are_left_alone() {
        assert!(rounded(include_str!("../../../examples/radial-plant.json")).1.is_none());
    }

    #[test]
    fn more_digits_stay_where_thousandths_would_break_a_rule() {
        // Both faults take 1.5 s at a dial of 1. The backup needs 0.30005, and may not take 0.4505 s.
        let study = r#"{"format": 1, "protection": {"cti_s": 0.300075, "limits": {"max_backup_s": 0.4505},
            "models": [{"id": "m", "curves": ["iec-vi"], "pickup_a": [1], "tms": {"min": 0.1, "max": 1}}],
            "relays": [{"id": "A", "model": "m", "ct": "100/1"}, {"id": "B", "model": "m", "ct": "100/1"}],
            "faults": [{"relay": "A", "current_a": 1000, "backups": [{"relay": "B", "current_a": 1000}]}]}}"#;
        assert_eq!(rounded(study).1.unwrap().settings[1].tms, 0.3001);
    }
}
