//! A proposed relay's id and model.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::study::{Model, Protection, Relay, SettingRange, Span, USUAL_CTI_S};

use crate::network::ids::unique;

const MODEL: &str = "generic";

/// What a file says of its branches that a study does not hold, by their ids.
#[derive(Default)]
pub(in crate::network) struct Sites {
    pub ratings_a: BTreeMap<String, f64>,
    /// The transformers whose `mva` is only a base.
    pub unrated: BTreeSet<String>,
    /// The ids that release 0.1 gave the relays at the `from` and `to` ends.
    pub released_ids: BTreeMap<String, [String; 2]>,
}

impl Sites {
    pub fn rating_a(&self, id: &str) -> Option<f64> {
        self.ratings_a.get(id).copied().filter(|rating_a| (1.0..=10_000.0).contains(rating_a))
    }
}

/// Makes proposed relays, each with an id of its own.
pub(super) struct Maker<'s> {
    sites: &'s Sites,
    pub taken: BTreeSet<String>,
}

impl<'s> Maker<'s> {
    /// Gives the study the model that they need.
    pub fn new(protection: &mut Option<Protection>, sites: &'s Sites) -> Self {
        let protection = protection.get_or_insert_with(|| {
            let mut protection = Protection::default();
            protection.cti_s = USUAL_CTI_S;
            protection
        });
        if protection.models.iter().all(|model| model.id != MODEL) {
            let range = |min, max, step| SettingRange::Span(Span { min, max, step: Some(step) });
            let mut model = Model::default();
            (model.id, model.curves) = (MODEL.to_owned(), vec!["iec-si".to_owned()]);
            (model.pickup_a, model.tms) = (range(2.5, 12.5, 0.25), range(0.05, 1.6, 0.01));
            protection.models.push(model);
        }
        let own = protection.devices().map(|(id, _)| id.to_owned());
        Self { sites, taken: own.chain(sites.released_ids.values().flatten().cloned()).collect() }
    }

    pub fn id(&mut self, branch: &str, side: usize, bus: &str) -> String {
        let released = self.sites.released_ids.get(branch).and_then(|ids| ids.get(side).cloned());
        released.unwrap_or_else(|| unique(&mut self.taken, &format!("{branch} @ {bus}")))
    }
}

pub(super) fn relay(id: String, ct_a: f64) -> Relay {
    let mut relay = Relay::default();
    (relay.id, relay.model, relay.ct, relay.proposed) = (id, MODEL.to_owned(), format!("{ct_a}/5"), true);
    relay
}
