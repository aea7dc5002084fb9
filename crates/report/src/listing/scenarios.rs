//! The verdict in each scenario.

use tripwise_solver::phrase;
use tripwise_solver::protection::Audit;

use super::table::{Listing, count, holds, number, said, text};

/// It has no rows if there is only one scenario.
pub fn scenarios(audit: &Audit) -> Listing {
    let columns = [
        (phrase!("Scenario"), None),
        (phrase!("State"), None),
        (phrase!("Verdict"), None),
        (phrase!("Violations"), Some(0)),
        (phrase!("Blind pairs"), Some(0)),
        (phrase!("Least margin (s)"), Some(4)),
    ];
    let rows = audit.scenarios.iter().filter(|_| audit.scenarios.len() > 1).map(|verdict| {
        let state = said(&if verdict.on { phrase!("on") } else { phrase!("off") });
        [
            text(&verdict.scenario),
            state,
            holds(verdict.violations == 0),
            count(verdict.violations),
            count(verdict.blind_pairs),
            number(verdict.least_margin_s),
        ]
    });
    Listing::new("scenarios", phrase!("Scenarios"), columns, rows)
}
