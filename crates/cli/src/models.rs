//! `tripwise models`.

use tripwise_report::catalogue;
use tripwise_report::language::say;
use tripwise_solver::phrase;
use tripwise_solver::study::{SettingRange, Span};

use crate::output::Answer;

pub fn run(json: bool) -> Answer {
    let models = catalogue::models();
    if json {
        return Answer::json(&serde_json::json!({"models": models}), true);
    }
    let range = |range: &SettingRange| match range {
        SettingRange::Span(Span { min, max, step: Some(step) }) => {
            say(&phrase!("{0} to {1} by {2}", *min, *max, *step))
        }
        other => serde_json::json!(other).to_string(),
    };
    let mut answer =
        Answer::titled(&say(&phrase!("Check the ranges against the manual of your relay's version.")), true);
    let rows = models
        .iter()
        .map(|model| [model.id.clone(), range(&model.pickup_a), range(&model.tms), model.curves.join(" ")]);
    answer.table(
        &[phrase!("Model"), phrase!("Pickup (secondary A)"), phrase!("Time dial"), phrase!("Curves")],
        4,
        rows,
    );
    answer
}
