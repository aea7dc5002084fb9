//! Relays for a network whose file has none.

mod branches;
mod every_end;
mod layout;
mod sizing;

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::study::{Model, Protection, Relay, SettingRange, Span};
use tripwise_solver::{Study, phrase};

use super::ids::unique;
use super::notes::Notes;
pub(super) use crate::network_review::RelayRule;

const ASSUMED_CTI_S: f64 = 0.3;
const ASSUMED_RATING_A: f64 = 600.0;
const LOAD_MARGIN: f64 = 1.25;
const MODEL: &str = "generic";

/// What a file says of its branches that a study does not hold, by their ids.
#[derive(Default)]
pub(super) struct Sites {
    pub ratings_a: BTreeMap<String, f64>,
    /// The transformers whose `mva` is only a base.
    pub unrated: BTreeSet<String>,
    /// The ids that release 0.1 gave the relays at the `from` and `to` ends.
    pub released_ids: BTreeMap<String, [String; 2]>,
}

impl Sites {
    fn rating_a(&self, id: &str) -> Option<f64> {
        self.ratings_a.get(id).copied().filter(|rating_a| (1.0..=10_000.0).contains(rating_a))
    }
}

/// Adds relays to a sound study, which has the file's own devices.
pub(super) fn propose(study: &mut Study, sites: &Sites, rule: RelayRule, notes: &mut Notes) {
    let own = study.protection.iter().flat_map(Protection::devices).count();
    match rule {
        RelayRule::EveryEnd => every_end::propose(study, sites, notes),
        RelayRule::Usual | RelayRule::None if own > 0 => {
            notes.add(phrase!("The study has the file's own devices, and no relay is proposed."), []);
        }
        RelayRule::None => notes.add(phrase!("The file has no devices, and no relay is proposed."), []),
        RelayRule::Usual | RelayRule::Fill => {
            let ends = layout::usual_ends(study, sites);
            let count = sizing::add_relays(study, sites, &ends, notes);
            study
                .protection
                .iter_mut()
                .filter(|_| own == 0)
                .for_each(|part| part.limits.load_margin = Some(LOAD_MARGIN));
            let proposed = phrase!(
                "Proposed relays: {0}. They stand at both ends of meshed lines, at the heads of radial feeders and on each side that feeds a transformer, with a generic IEC model, CTs for their load and fault current, and a CTI of {1} s. Put your own in their place.",
                count,
                study.protection.as_ref().map_or(ASSUMED_CTI_S, |part| part.cti_s)
            );
            notes.add(proposed, []);
        }
    }
}

/// Makes proposed relays, each with an id of its own.
struct Maker<'s> {
    sites: &'s Sites,
    taken: BTreeSet<String>,
}

impl<'s> Maker<'s> {
    /// Gives the study the model that they need.
    fn new(protection: &mut Option<Protection>, sites: &'s Sites) -> Self {
        let protection = protection.get_or_insert_with(|| {
            let mut protection = Protection::default();
            protection.cti_s = ASSUMED_CTI_S;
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

    fn id(&mut self, branch: &str, side: usize, bus: &str) -> String {
        let released = self.sites.released_ids.get(branch).and_then(|ids| ids.get(side).cloned());
        released.unwrap_or_else(|| unique(&mut self.taken, &format!("{branch} @ {bus}")))
    }
}

fn relay(id: String, ct_a: f64) -> Relay {
    let mut relay = Relay::default();
    (relay.id, relay.model, relay.ct, relay.proposed) = (id, MODEL.to_owned(), format!("{ct_a}/5"), true);
    relay
}
