//! Tables of a front of replacements.

use tripwise_sheets::Value;
use tripwise_solver::modernisation::{Front, Plan, Robustness};
use tripwise_solver::phrase;

use super::{Listing, count, number, said};
use crate::words;

pub fn front(front: &Front) -> Listing {
    let columns = [
        (phrase!("Count"), Some(0)),
        (phrase!("Cost"), Some(2)),
        (phrase!("Total (s)"), Some(4)),
        (phrase!("Bound (s)"), Some(4)),
        (phrase!("Status"), None),
        (phrase!("Replaced"), None),
    ];
    let rows = front.front.iter().map(|point| {
        let status = said(&words::status(point.status));
        [
            count(point.count),
            number(point.cost),
            number(point.total_time_s),
            number(point.lower_bound_s),
            status,
            Value::Texts(point.replaced.clone()),
        ]
    });
    Listing::new("front", phrase!("Front"), columns, rows)
}

pub fn phases(plan: &Plan) -> Listing {
    let columns = [
        (phrase!("Phase"), Some(0)),
        (phrase!("Cost so far"), Some(2)),
        (phrase!("Total (s)"), Some(4)),
        (phrase!("Loss (s)"), Some(4)),
        (phrase!("Replaced in it"), None),
    ];
    let rows = plan.phases.iter().zip(1..).map(|(phase, place)| {
        [
            count(place),
            number(phase.point.cost),
            number(phase.point.total_time_s),
            number(phase.loss_s),
            Value::Texts(phase.added.clone()),
        ]
    });
    Listing::new("phases", phrase!("Phases"), columns, rows)
}

pub fn robustness(front: &Front, matrix: &Robustness) -> Listing {
    let scenarios = matrix.scenarios.iter().map(|scenario| (phrase!("{0}", scenario), None));
    let rows = front.front.iter().zip(&matrix.rows).filter(|(_, row)| !row.is_empty()).map(|(point, row)| {
        std::iter::once(count(point.count))
            .chain(row.iter().map(|outcome| said(&words::robustness(outcome.verdict))))
            .collect()
    });
    let columns = std::iter::once((phrase!("Count"), Some(0))).chain(scenarios).collect();
    Listing { name: "robustness", title: phrase!("Robustness"), columns, rows: rows.collect() }
}
