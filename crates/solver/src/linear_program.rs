//! The one place that uses minilp. It panics on a variable that is twice in a row, and on a singular basis,
//! so callers keep their coefficients well scaled; and they check what they make of the answer.

use minilp::{ComparisonOp, OptimizationDirection, Problem};

pub(crate) use minilp::Variable;

/// A least cost, subject to rows that are each at least some value.
pub(crate) struct LinearProgram(Problem);

impl LinearProgram {
    pub fn new() -> Self {
        Self(Problem::new(OptimizationDirection::Minimize))
    }

    pub fn variable(&mut self, cost: f64, least: f64, most: f64) -> Variable {
        self.0.add_var(cost, (least, most))
    }

    pub fn at_least(&mut self, terms: impl IntoIterator<Item = (Variable, f64)>, least: f64) {
        self.0.add_constraint(
            terms.into_iter().filter(|(_, coefficient)| *coefficient != 0.0),
            ComparisonOp::Ge,
            least,
        );
    }

    /// The optimal value of each variable; `None` if there is no optimum.
    pub fn solve(&self) -> Option<impl Fn(Variable) -> f64 + use<>> {
        self.0.solve().ok().map(|solution| move |variable| solution[variable])
    }
}
