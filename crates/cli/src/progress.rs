//! A progress bar for a search, on standard error if that is a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tripwise_report::language::say;
use tripwise_solver::{Monitor, Phrase};

use crate::deadline::Deadline;

/// Stops a search at its time limit, and shows the time used and a line about its best result.
pub struct Progress<T> {
    deadline: Deadline,
    bar: ProgressBar,
    describe: fn(&T) -> Option<Phrase>,
}

impl<T> Progress<T> {
    const STEPS: u64 = 200;

    pub fn new(limit_s: f64, describe: fn(&T) -> Option<Phrase>) -> Self {
        let style = ProgressStyle::with_template("{bar:20} {elapsed} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(Self::STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
        Self { deadline: Deadline::after(limit_s), bar, describe }
    }
}

impl<T> Monitor<T> for Progress<T> {
    fn should_stop(&mut self) -> bool {
        let share = self.deadline.share_used();
        self.bar.set_position((share * Self::STEPS as f64) as u64);
        share >= 1.0
    }

    fn improved(&mut self, best: &T) {
        if let Some(line) = (self.describe)(best) {
            self.bar.set_message(say(&line));
        }
    }
}
