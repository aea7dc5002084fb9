//! Remedies that need work on site: another relay, or a relay made directional. Each is tried on the study itself.

use crate::coordination::explanation::{Conflict, Remedy};
use crate::coordination::method::IsFeasible;
use crate::protection::{ElementKind, Scheme};
use crate::search::{Effort, Stopped};
use crate::study::{Direction, HighSetStage, Model, Protection, SettingRange, Span, Study};

/// The id under which [`typical_model`] joins a study.
const TYPICAL: &str = "typical-numerical";
const MOST_RELAYS_TRIED: usize = 12;
const MOST_MODELS_TRIED: usize = 4;

/// The ranges that most numerical relays have, for a relay of this rated current. It stands for no product.
fn typical_model(id: String, rated_a: f64) -> Model {
    let range = |min: f64, max: f64, step: f64| SettingRange::Span(Span { min, max, step: Some(step) });
    Model {
        id,
        curves: ["iec-si", "iec-vi", "iec-ei", "definite-time"].map(String::from).into(),
        pickup_a: range(rated_a / 20.0, 4.0 * rated_a, rated_a / 100.0),
        tms: range(0.05, 1.5, 0.01),
        max_multiple: Some(20.0),
        min_time_s: Some(0.03),
        high_set: Some(HighSetStage {
            pickup_a: range(rated_a / 2.0, 40.0 * rated_a, rated_a / 20.0),
            time_s: 0.03,
        }),
        ..Model::default()
    }
}

/// Gives a relay, its earth element too, a model of the study or else the typical one. What it had in service goes.
pub(super) fn replace(protection: &mut Protection, id: &str, model: Option<&String>) {
    let Some(relay) = protection.relays.iter_mut().find(|relay| relay.id == id) else { return };
    let mut model_for = |ct: &str| {
        model.cloned().unwrap_or_else(|| {
            let rated_a = crate::input::ct_amperes(ct).map_or(1.0, |[_, secondary_a]| secondary_a);
            let id = format!("{TYPICAL}-{rated_a}A");
            if protection.models.iter().all(|known| known.id != id) {
                protection.models.push(typical_model(id.clone(), rated_a));
            }
            id
        })
    };
    (relay.model, relay.setting, relay.locked, relay.instantaneous) =
        (model_for(&relay.ct), None, false, None);
    if let Some(earth) = relay.earth.as_mut().filter(|_| model.is_none()) {
        (earth.model, earth.setting, earth.locked) =
            (model_for(earth.ct.as_ref().unwrap_or(&relay.ct)), None, false);
    }
}

/// `apply` makes a remedy's change in a study.
pub(super) fn find(
    study: &Study,
    conflict: &mut Conflict,
    (is_feasible, apply): (IsFeasible, fn(&Remedy, &mut Study)),
    effort: &mut Effort<'_>,
) -> Result<(), Stopped> {
    let Some(protection) = &study.protection else { return Ok(()) };
    let mut works = |remedy: &Remedy, relay: &str| {
        let mut changed = study.clone();
        apply(remedy, &mut changed);
        let Ok(scheme) = Scheme::new(&changed) else { return Ok(false) };
        effort.spend(20_000 * scheme.cases.len().isqrt() + 2000 * scheme.cases.len())?;
        // A relay that is turned away from all its faults is in no conflict, and of no use.
        let element = scheme.element_of(relay, ElementKind::Phase);
        let is_of_use = scheme.cases_on().any(|(_, case)| case.is_own && Some(case.primary) == element);
        Ok((is_of_use || matches!(remedy, Remedy::Replace { .. }))
            && is_feasible(&scheme, effort)? == Some(true))
    };
    let relays = Vec::from_iter(
        protection.relays.iter().filter(|relay| conflict.relays.contains(&relay.id)).take(MOST_RELAYS_TRIED),
    );
    let turned =
        relays.iter().filter(|relay| relay.direction == Direction::Both && protection.faults.is_none());
    let turns = turned.map(|relay| {
        let turn = |direction| Remedy::Direction { relay: relay.id.clone(), direction };
        (&relay.id, vec![turn(Direction::Out), turn(Direction::Into)])
    });
    let replacements = relays.iter().map(|relay| {
        let planned = study.modernisation.iter().map(|terms| &terms.replacement);
        // A model that no phase element has may be meant for earth elements.
        let in_use = protection
            .models
            .iter()
            .map(|model| &model.id)
            .filter(|id| protection.relays.iter().any(|other| other.model == **id));
        let mut models =
            Vec::from_iter(planned.chain(in_use).filter(|id| **id != relay.model).take(MOST_MODELS_TRIED));
        models.dedup();
        let models = models.into_iter().cloned().map(Some).chain([None]);
        (&relay.id, models.map(|model| Remedy::Replace { relay: relay.id.clone(), model }).collect())
    });
    for (relay, remedies) in turns.chain(replacements) {
        for remedy in remedies {
            if works(&remedy, relay)? {
                conflict.device_remedies.push(remedy);
                break;
            }
        }
    }
    Ok(())
}
