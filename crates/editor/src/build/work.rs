//! A study in the middle of a step.

use tripwise_report::language::{say, sentence};
use tripwise_sheets::{Part, Value};
use tripwise_solver::study::{HighSetStage, Protection};
use tripwise_solver::{InputError, Study, ct_amperes, phrase};

use super::item::Item;
use super::overloads;
use super::sizing::size;
use super::typical::Typical;
use crate::blank::{LEAST_TIME_S, numerical, start_part, steps};

/// What a step gives: the study, and what the step made or changed.
#[derive(Debug)]
pub struct Built {
    pub study: Study,
    pub item: Item,
}

pub(super) struct Work {
    pub study: Study,
    pub typical: Typical,
}

impl Work {
    pub fn on(study: &Study) -> Self {
        Self { study: study.clone(), typical: Typical::of(study) }
    }

    pub fn protection(&mut self) -> &mut Protection {
        start_part(&mut self.study, Part::Protection);
        self.study.protection.get_or_insert_default()
    }

    /// Adds a row, all of whose figures are typical.
    pub fn push(
        &mut self,
        table: &'static str,
        id: &str,
        cells: impl IntoIterator<Item = (&'static str, Value)>,
    ) -> Item {
        let item =
            Item::push(&mut self.study, table, cells.into_iter().chain([("id", Value::Text(id.into()))]));
        self.typical.mark_all(item, id);
        item
    }

    /// The id of a typical model for the phase or the earth element, which the study is given if it lacks it.
    pub fn model(&mut self, rated_a: f64, is_earth: bool) -> String {
        let id = model_id(rated_a, is_earth);
        let models = &self.protection().models;
        if models.iter().all(|model| model.id != id) {
            let is_first = models.iter().all(|model| !model.id.starts_with(TYPICAL));
            // In hundredths of the rated current.
            let range = |[min, max, step]: [f64; 3]| {
                steps(min * rated_a / 100.0, max * rated_a / 100.0, step * rated_a / 100.0)
            };
            let mut model =
                numerical(&id, range(if is_earth { [5.0, 200.0, 1.0] } else { [10.0, 400.0, 1.0] }));
            let mut high_set = HighSetStage::default();
            (high_set.pickup_a, high_set.time_s) = (range([50.0, 4000.0, 10.0]), LEAST_TIME_S);
            (model.rated_a, model.high_set) = (Some(rated_a), Some(high_set));
            self.protection().models.push(model);
            let note =
                phrase!("The relay models named “typical” have usual setting ranges, and are no maker's.");
            self.study.notes.extend(is_first.then(|| say(&note)));
        }
        id
    }

    /// A relay of a typical model takes the one for its CT's secondary current.
    fn match_models(&mut self) {
        for index in 0..self.study.protection.as_ref().map_or(0, |part| part.relays.len()) {
            let mut relay = self.protection().relays[index].clone();
            let mut matched = |model: &mut String, ct: &str, is_earth: bool, is_set: bool| {
                for [rated_a, other_a] in [[1.0, 5.0], [5.0, 1.0]] {
                    if !is_set
                        && ct_amperes(ct).is_some_and(|[_, secondary_a]| secondary_a == rated_a)
                        && *model == model_id(other_a, is_earth)
                    {
                        *model = self.model(rated_a, is_earth);
                    }
                }
            };
            matched(&mut relay.model, &relay.ct, false, relay.setting.is_some());
            if let Some(earth) = &mut relay.earth {
                matched(
                    &mut earth.model,
                    earth.ct.as_ref().unwrap_or(&relay.ct),
                    true,
                    earth.setting.is_some(),
                );
            }
            self.protection().relays[index] = relay;
        }
    }

    /// The study with all that follows from the step, unless the step has made it invalid.
    pub fn finish(mut self) -> Result<Study, String> {
        self.settle().map_err(|error| refusal(&error))?;
        Ok(self.study)
    }

    pub fn built(self, item: Item) -> Result<Built, String> {
        Ok(Built { study: self.finish()?, item })
    }

    fn settle(&mut self) -> Result<(), InputError> {
        self.match_models();
        let mut outcome = self.study.validate();
        if outcome.is_ok() && !self.typical.is_empty() {
            size(&mut self.study, &self.typical);
            outcome = self.study.validate();
        }
        self.typical.write(&mut self.study);
        if outcome.is_ok() {
            overloads::note(&mut self.study);
        }
        outcome
    }
}

const TYPICAL: &str = "typical-";

fn model_id(rated_a: f64, is_earth: bool) -> String {
    format!("{TYPICAL}{rated_a}A{}", if is_earth { "-earth" } else { "" })
}

pub(super) fn refusal(error: &InputError) -> String {
    let cause = error.problems.first().map(|problem| phrase!("Not applied: {0}.", problem.cause.clone()));
    cause.as_ref().map(sentence).unwrap_or_default()
}

/// A study that was changed in a table, with its typical values brought up to date. `None` if it has none.
pub(crate) fn follow(before: &Study, after: &Study) -> Option<Study> {
    let typical = Some(Typical::of(before)).filter(|own| !own.is_empty() && before.notes == after.notes)?;
    let mut work = Work { study: after.clone(), typical: typical.carried(before, after) };
    // The tables mark what is wrong with it.
    let _ = work.settle();
    Some(work.study)
}
