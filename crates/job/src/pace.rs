//! Keeps a search to its time limit, and its progress reports to a rate that the page can draw.

use tripwise_solver::Monitor;

const REPORT_INTERVAL_MS: f64 = 100.0;

pub struct Pace<T, Clock, Report> {
    now_ms: Clock,
    /// Returns whether the search should go on.
    report: Report,
    start_ms: f64,
    time_limit_s: f64,
    next_report_ms: f64,
    /// An improvement that came too soon after the last report.
    held: Option<T>,
    abandoned: bool,
}

impl<T, Clock: Fn() -> f64, Report: FnMut(&T) -> bool> Pace<T, Clock, Report> {
    pub fn new(time_limit_s: f64, now_ms: Clock, report: Report) -> Self {
        let start_ms = now_ms();
        Self {
            now_ms,
            report,
            start_ms,
            time_limit_s,
            next_report_ms: start_ms,
            held: None,
            abandoned: false,
        }
    }

    pub fn elapsed_s(&self) -> f64 {
        ((self.now_ms)() - self.start_ms) / 1000.0
    }

    fn report_if_due(&mut self) {
        if let Some(best) = self.held.take_if(|_| !self.abandoned && (self.now_ms)() >= self.next_report_ms) {
            self.abandoned = !(self.report)(&best);
            // Counted from the end of the report, so that a slow one cannot crowd out the search.
            self.next_report_ms = (self.now_ms)() + REPORT_INTERVAL_MS;
        }
    }
}

impl<T: Clone, Clock: Fn() -> f64, Report: FnMut(&T) -> bool> Monitor<T> for Pace<T, Clock, Report> {
    fn should_stop(&mut self) -> bool {
        // Cancelling kills the worker, so a held improvement cannot wait for the next one to come along.
        self.report_if_due();
        self.abandoned || self.elapsed_s() >= self.time_limit_s
    }

    fn improved(&mut self, best: &T) {
        self.held = Some(best.clone());
        self.report_if_due();
    }
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use super::*;

    #[test]
    fn a_burst_reports_its_first_improvement_at_once_and_its_last_soon_after() {
        let (clock_ms, reports) = (Cell::new(500.0), RefCell::new(Vec::new()));
        let report = |&best: &u32| {
            reports.borrow_mut().push(best);
            true
        };
        let mut pace = Pace::new(f64::INFINITY, || clock_ms.get(), report);
        for best in [9, 8, 7] {
            pace.improved(&best);
            assert!(!pace.should_stop());
        }
        assert_eq!(*reports.borrow(), [9]);
        for now_ms in [600.0, 900.0] {
            clock_ms.set(now_ms);
            assert!(!pace.should_stop());
            assert_eq!(*reports.borrow(), [9, 7]);
        }
    }

    #[test]
    fn the_time_limit_counts_from_the_start_of_the_job() {
        let clock_ms = Cell::new(5000.0);
        let mut pace = Pace::new(2.0, || clock_ms.get(), |_: &u32| true);
        clock_ms.set(6999.0);
        assert!(!pace.should_stop());
        clock_ms.set(7000.0);
        assert!(pace.should_stop());
    }

    #[test]
    fn a_failed_report_stops_the_search() {
        let mut pace = Pace::new(f64::INFINITY, || 0.0, |_: &u32| false);
        pace.improved(&1);
        assert!(pace.should_stop());
    }
}
