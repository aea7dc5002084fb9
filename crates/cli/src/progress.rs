//! A progress bar for a search, on standard error if that is a terminal.

use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tripwise_report::language::say;
use tripwise_solver::{Monitor, Phrase};

/// Stops a search at its time limit, and shows the time used and a line about its best result.
pub struct Progress<T> {
    start: Instant,
    limit_s: f64,
    bar: ProgressBar,
    describe: fn(&T) -> Option<Phrase>,
}

impl<T> Progress<T> {
    const STEPS: u64 = 200;

    pub fn new(limit_s: f64, describe: fn(&T) -> Option<Phrase>) -> Self {
        let style = ProgressStyle::with_template("{bar:20} {elapsed} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(Self::STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
        Self { start: Instant::now(), limit_s, bar, describe }
    }
}

impl<T> Monitor<T> for Progress<T> {
    fn should_stop(&mut self) -> bool {
        let elapsed_s = self.start.elapsed().as_secs_f64();
        self.bar.set_position((elapsed_s / self.limit_s * Self::STEPS as f64) as u64);
        elapsed_s >= self.limit_s
    }

    fn improved(&mut self, best: &T) {
        if let Some(line) = (self.describe)(best) {
            self.bar.set_message(say(&line));
        }
    }
}
