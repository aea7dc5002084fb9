//! The rules for a study's replacements.

use std::collections::BTreeSet;

use super::protection::{no_model, no_relay};
use crate::phrase;
use crate::problem::{Findings, Ids};
use crate::study::Study;

const MOST_PHASES: usize = 100;

pub(super) fn inspect(study: &Study, findings: &mut Findings) {
    let Some(part) = &study.modernisation else { return };
    let protection = study.protection.iter();
    let models: Ids<'_> = protection.clone().flat_map(|p| &p.models).map(|model| model.id.as_str()).collect();
    let relays: Ids<'_> = protection.flat_map(|p| &p.relays).map(|relay| relay.id.as_str()).collect();

    let mut place = findings.part("modernisation");
    place.refer("replacement", &models, &part.replacement, no_model);
    part.earth_replacement
        .iter()
        .for_each(|model| _ = place.refer("earth_replacement", &models, model, no_model));
    place.at_least("cost", part.cost, 0.0);
    place.at_least("budget", part.budget, 0.0);
    for (index, budget) in part.phase_budgets.iter().enumerate() {
        place.at_least(format_args!("phase_budgets[{index}]"), *budget, 0.0);
    }
    for (field, phases) in
        [("phase_counts", part.phase_counts.len()), ("phase_budgets", part.phase_budgets.len())]
    {
        if phases > MOST_PHASES {
            place.report(field, phrase!("has more than {0} phases", MOST_PHASES));
        }
    }

    let mut listed = BTreeSet::new();
    for (index, terms) in part.relays.iter().enumerate() {
        let mut place = findings.row("modernisation.relays", index, &terms.relay);
        if place.refer("relay", &relays, &terms.relay, no_relay).is_some_and(|relay| !listed.insert(relay)) {
            place.report("relay", phrase!("is given twice"));
        }
        if let Some(model) = &terms.replacement {
            place.refer("replacement", &models, model, no_model);
        }
        place.at_least("cost", terms.cost, 0.0);
    }
}
