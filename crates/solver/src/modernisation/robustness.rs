//! How the points of a front stand up to each scenario.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Point;
use crate::coordination::{self, Coordination};
use crate::protection::Scheme;
use crate::study::NORMAL_SCENARIO;
use crate::{InputError, Monitor, Status, Study};

/// How often the search for one cell may poll, which comes to about a second.
const MOST_POLLS: u32 = 3000;

/// A matrix of points against scenarios.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Robustness {
    /// All but the normal one, whether on or off.
    pub scenarios: Vec<String>,
    /// For each point, an outcome for each scenario; none for a point without settings.
    pub rows: Vec<Vec<Outcome>>,
}

/// One point in the normal state and one other scenario together.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether it coordinates.
    pub verdict: Verdict,
    /// The total after re-setting: the best found for the two scenarios.
    pub total_time_s: Option<f64>,
}

/// Whether a point coordinates in a scenario.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The point's own settings coordinate.
    Holds,
    /// They do not, but other settings of the same relays do.
    Resettable,
    /// It is proved that no settings of these relays do.
    Infeasible,
    /// The search was stopped before it could tell.
    Unknown,
}

/// Tries each point in each scenario.
pub fn robustness(
    study: &Study,
    points: &[Point],
    monitor: &mut dyn Monitor<Robustness>,
) -> Result<Robustness, InputError> {
    let installed = Scheme::new(study)?;
    let names = installed.scenarios.iter().map(|(name, _)| name.clone());
    let scenarios: Vec<String> = names.filter(|name| name != NORMAL_SCENARIO).collect();
    let untried = Outcome { verdict: Verdict::Unknown, total_time_s: None };
    let row = |point: &Point| vec![untried; if point.total_time_s.is_some() { scenarios.len() } else { 0 }];
    let mut matrix = Robustness { rows: points.iter().map(row).collect(), scenarios };
    for (row, point) in points.iter().enumerate() {
        if matrix.rows[row].is_empty() {
            continue;
        }
        let mut renewed = study.clone();
        point.apply(&mut renewed);
        // A network's faults are computed once for all points.
        let mut scheme = installed.with_models_of(&renewed)?;
        for (outcome, scenario) in matrix.rows[row].iter_mut().zip(&matrix.scenarios) {
            if monitor.should_stop() {
                return Ok(matrix);
            }
            scheme.switch_scenarios(|name, _| name == NORMAL_SCENARIO || name == scenario);
            if scheme.check_briefly(&point.all_settings())?.violations.is_empty() {
                outcome.verdict = Verdict::Holds;
                continue;
            }
            let mut polls = 0;
            let should_stop = &mut || {
                polls += 1;
                polls > MOST_POLLS || monitor.should_stop()
            };
            let Coordination { status, total_time_s, .. } =
                coordination::search(&scheme, &Default::default(), should_stop);
            let verdict = match status {
                Status::Optimal | Status::Feasible => Verdict::Resettable,
                Status::Infeasible => Verdict::Infeasible,
                Status::Unknown => Verdict::Unknown,
            };
            *outcome = Outcome { verdict, total_time_s };
        }
        monitor.improved(&matrix);
    }
    Ok(matrix)
}
