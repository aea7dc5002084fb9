//! `tripwise models`.

use std::collections::BTreeMap;

use tripwise_report::catalogue;
use tripwise_report::language::say;
use tripwise_solver::phrase;
use tripwise_solver::study::{HighSetStage, Model, SettingRange, Span};

use crate::output::{Answer, fixed};

pub fn run(json: bool) -> Answer {
    let sources = || catalogue::sourced_models().map(|(model, source)| (model.id, source));
    if json {
        let listed =
            serde_json::json!({"models": catalogue::models(), "sources": BTreeMap::from_iter(sources())});
        return Answer::json(listed, true);
    }
    let mut answer =
        Answer::titled(&say(&phrase!("Check the ranges against the manual of your relay's version.")), true);
    answer.line(&phrase!("A dash is a figure that the catalogue lacks, and no model has a least operating time. Add them from the manual."));
    let headings = [
        phrase!("Model"),
        phrase!("Pickup (secondary A)"),
        phrase!("Time dial"),
        phrase!("Flat above multiple"),
        phrase!("High-set (secondary A)"),
        phrase!("Curves"),
    ];
    answer.table(&headings, headings.len(), catalogue::models().iter().map(row));
    answer.table(
        &[phrase!("Model"), phrase!("Source")],
        2,
        sources().map(|(id, source)| [id, source.to_owned()]),
    );
    answer
}

fn row(model: &Model) -> [String; 6] {
    let stage = |stage: &HighSetStage| say(&phrase!("{0}, in {1} s", range(&stage.pickup_a), stage.time_s));
    [
        model.id.clone(),
        range(&model.pickup_a),
        range(&model.tms),
        fixed(model.max_multiple, 0),
        model.high_set.as_ref().map_or_else(|| "-".to_owned(), stage),
        model.curves.join(" "),
    ]
}

fn range(range: &SettingRange) -> String {
    match range {
        SettingRange::Span(Span { min, max, step: Some(step) }) => {
            say(&phrase!("{0} to {1} by {2}", *min, *max, *step))
        }
        other => serde_json::json!(other).to_string(),
    }
}
