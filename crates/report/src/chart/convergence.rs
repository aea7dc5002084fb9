//! A heuristic's progress towards the bound.

use tripwise_solver::coordination::{Coordination, Method, Step};
use tripwise_solver::{Phrase, phrase};

use super::linear::{Axis, Band, Datum, LinearChart, Series, Style};

/// What a method calls one of its steps, and the number of its first. Generation 0 is the random start.
pub fn step_name(method: Method) -> (Phrase, usize) {
    if method == Method::Ga { (phrase!("Generation"), 0) } else { (phrase!("Line search"), 1) }
}

/// The best and mean totals at each step, above the bound. A point's row is its index in the convergence.
pub fn convergence(result: &Coordination, selected: Option<usize>) -> LinearChart {
    let (title, first) = step_name(result.method);
    let data = |total_s: &dyn Fn(&Step) -> Option<f64>| -> Vec<Datum> {
        let datum = |(row, step)| Some(Datum { x: (first + row) as f64, y: total_s(step)?, row: Some(row) });
        result.convergence.iter().enumerate().filter_map(datum).collect()
    };
    let best = data(&|step| step.best_s);
    let spans = best.iter().filter_map(|best| Some([best.x, result.lower_bound_s?, best.y])).collect();
    let bound = data(&|_| result.lower_bound_s).into_iter().map(|datum| Datum { row: None, ..datum });
    let line = |name, data| Series { name, style: Style::Line, data };
    LinearChart {
        across: Axis { title, whole: true },
        up: Axis { title: phrase!("Total time (s)"), whole: false },
        series: vec![
            line(phrase!("Best"), best),
            line(phrase!("Mean"), data(&|step| step.mean_s)),
            line(phrase!("Lower bound"), bound.collect()),
        ],
        band: Some(Band { name: phrase!("Where the optimum lies"), spans }),
        selected,
    }
}
