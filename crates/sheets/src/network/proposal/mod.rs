//! Relays for a network whose file has none.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tripwise_solver::study::{Model, Relay, SettingRange, Span};
use tripwise_solver::{Study, phrase};

use super::notes::Notes;

const ASSUMED_CTI_S: f64 = 0.3;
const ASSUMED_RATING_A: f64 = 600.0;
const MODEL: &str = "generic";

/// Where an import proposes relays.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum RelayRule {
    /// At both ends of every line, as in release 0.1.
    EveryEnd,
    /// Nowhere: the study has only the file's own devices.
    None,
}

/// What a file says of its branches that a study does not hold, by their ids.
#[derive(Default)]
pub(super) struct Sites {
    pub ratings_a: BTreeMap<String, f64>,
    /// The ids that release 0.1 gave the relays at the `from` and `to` ends.
    pub released_ids: BTreeMap<String, [String; 2]>,
}

/// Adds relays to a sound study, which has the file's own devices.
pub(super) fn propose(study: &mut Study, sites: &Sites, rule: RelayRule, notes: &mut Notes) {
    let Some(network) = study.network.as_mut().filter(|_| rule == RelayRule::EveryEnd) else { return };
    let protection = study.protection.get_or_insert_default();
    for line in &mut network.lines {
        let Some(ids) = sites.released_ids.get(&line.id) else { continue };
        let rating_a = sites.ratings_a.get(&line.id).filter(|rating_a| (1.0..=10_000.0).contains(*rating_a));
        let rating_a = rating_a.copied().unwrap_or_else(|| {
            let assumed = phrase!("No usable rating, so its CTs are taken to be {0}/5", ASSUMED_RATING_A);
            notes.add(assumed, [line.id.clone()]);
            ASSUMED_RATING_A
        });
        for (end, id) in [&mut line.from_relay, &mut line.to_relay].into_iter().zip(ids) {
            if end.is_none() {
                let mut relay = Relay::default();
                (relay.id, relay.model, relay.proposed) = (id.clone(), MODEL.to_owned(), true);
                relay.ct = format!("{}/5", (rating_a / 50.0).ceil() * 50.0);
                protection.relays.push(relay);
                *end = Some(id.clone());
            }
        }
    }
    let assumed = phrase!(
        "Assumed: a generic IEC relay at both ends of every line, with a CT for the line's rating and no load current, and a CTI of {0} s. Put your own in their place.",
        ASSUMED_CTI_S
    );
    notes.add(assumed, []);
    let range = |min, max, step| SettingRange::Span(Span { min, max, step: Some(step) });
    let mut model = Model::default();
    (model.id, model.curves) = (MODEL.to_owned(), vec!["iec-si".to_owned()]);
    (model.pickup_a, model.tms) = (range(2.5, 12.5, 0.25), range(0.05, 1.6, 0.01));
    protection.models.push(model);
    protection.cti_s = ASSUMED_CTI_S;
}
