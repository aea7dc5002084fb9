//! The charts of a placement: investment against the index, and the genetic algorithm's progress.

use tripwise_solver::feeder::{Generation, InvestmentFront, Layout};
use tripwise_solver::study::Objective;
use tripwise_solver::{Status, phrase};

use super::linear::{Axis, Band, Datum, LinearChart, Series, Style};

fn index_axis(objective: Option<Objective>) -> Axis {
    let title =
        if objective == Some(Objective::Asidi) { phrase!("ASIDI (h/yr)") } else { phrase!("SAIDI (h/yr)") };
    Axis { title, whole: false }
}

/// The best layout for each investment, above its bound. A point's row is its index in the front.
pub fn investment(result: &InvestmentFront, selected: Option<usize>) -> LinearChart {
    let datum = |(row, layout): (usize, &Layout)| {
        Some(Datum { x: layout.cost?, y: layout.objective_h()?, row: Some(row) })
    };
    let span = |layout: &Layout| Some([layout.cost?, layout.lower_bound_h?, layout.objective_h()?]);
    let has_gap = result.front.iter().any(|layout| layout.status == Status::Feasible);
    let data = result.front.iter().enumerate().filter_map(datum).collect();
    let spans = result.front.iter().filter(|_| has_gap).filter_map(span).collect();
    LinearChart {
        across: Axis { title: phrase!("Investment"), whole: false },
        up: index_axis(result.front.first().map(|layout| layout.objective)),
        series: vec![Series { name: phrase!("Best layout for the money"), style: Style::MarkedLine, data }],
        band: Some(Band { name: phrase!("Where the optimum lies"), spans }),
        selected,
    }
}

/// The best and the mean fitness of each generation, with one standard deviation either side of the mean.
pub fn generations(result: &Layout) -> LinearChart {
    let steps = || result.convergence.iter().enumerate().map(|(number, step)| (number as f64, step));
    let line = |name, of: fn(&Generation) -> f64| Series {
        name,
        style: Style::Line,
        data: steps().map(|(x, step)| Datum { x, y: of(step), row: None }).collect(),
    };
    let spans =
        steps().map(|(x, step)| [x, (step.mean_h - step.spread_h).max(0.0), step.mean_h + step.spread_h]);
    LinearChart {
        across: Axis { title: phrase!("Generation"), whole: true },
        up: index_axis(Some(result.objective)),
        series: vec![line(phrase!("Best"), |step| step.best_h), line(phrase!("Mean"), |step| step.mean_h)],
        band: Some(Band { name: phrase!("Spread (standard deviation)"), spans: spans.collect() }),
        selected: None,
    }
}
