//! Tables of settings and their audit.

use tripwise_sheets::Value;
use tripwise_solver::phrase;
use tripwise_solver::protection::{Audit, RelaySetting};

use super::{Listing, count, number, said, text};

fn holds(holds: bool) -> Value {
    said(&if holds { phrase!("holds") } else { phrase!("FAILS") })
}

/// Settings are shown whole: a rounded dial may not coordinate.
pub fn settings(settings: &[RelaySetting]) -> Listing {
    let columns = [phrase!("Relay"), phrase!("Curve"), phrase!("Pickup (secondary A)"), phrase!("TMS")]
        .map(|heading| (heading, None));
    let rows = settings
        .iter()
        .map(|set| [text(&set.relay), text(&set.curve), number(set.pickup_a), number(set.tms)]);
    Listing::new("settings", phrase!("Settings"), columns, rows)
}

pub fn margins(audit: &Audit) -> Listing {
    let columns = [
        (phrase!("Primary"), None),
        (phrase!("Backup"), None),
        (phrase!("Location"), None),
        (phrase!("Scenario"), None),
        (phrase!("Primary (s)"), Some(4)),
        (phrase!("Backup (s)"), Some(4)),
        (phrase!("Margin (s)"), Some(4)),
        (phrase!("CTI (s)"), Some(4)),
        (phrase!("Verdict"), None),
    ];
    let rows = audit.pairs.iter().map(|pair| {
        let [primary, backup, location, scenario] =
            [&pair.primary, &pair.backup, &pair.location, &pair.scenario].map(text);
        let verdict = if pair.blind { said(&phrase!("blind")) } else { holds(pair.holds) };
        [
            primary,
            backup,
            location,
            scenario,
            number(pair.primary_time_s),
            number(pair.backup_time_s),
            number(pair.margin_s),
            number(pair.cti_s),
            verdict,
        ]
    });
    Listing::new("margins", phrase!("Margins"), columns, rows)
}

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
