//! The workers of one search, and the way of their reports to the page.
//!
//! The search starts in one worker, and others join it if several groups stay open. A report that a later one
//! overtakes is never checked or drawn.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::settable::Settable;
use tripwise_solver::Status;
use tripwise_solver::coordination::{Coordination, Joined, Options, Share};
use tripwise_solver::protection::NetworkFaults;
use wasm_bindgen_futures::spawn_local;

use super::State;
use super::checked::Checked;
use super::sheet::Subject;
use crate::frames::{self, now_ms, own_frame};
use crate::run::Stage;
use crate::worker::{self, Event, Solver};

/// The run holds it, and drops it when it ends, is cancelled or starts again. That ends the other workers.
struct Crew {
    state: State,
    subject: Subject,
    options: Options,
    most_workers: usize,
    time_limit_s: f64,
    started_ms: f64,
    /// Each step of showing a report takes a frame of its own.
    is_large: bool,
    /// The first is the run's own.
    members: RefCell<Vec<Member>>,
    has_news: Cell<bool>,
    is_showing: Cell<bool>,
}

struct Member {
    solver: Solver,
    latest: Option<Rc<Share>>,
    /// By the worker's own clock, once it has ended.
    elapsed_s: Option<f64>,
}

/// Starts the search afresh, in place of any in flight.
pub fn search(state: State, subject: Subject) {
    let is_large = frames::is_large(&subject.0) || NetworkFaults::are_long(&subject.0);
    let crew = Rc::new(Crew {
        state,
        is_large,
        subject,
        options: state.options.get_untracked(),
        // Each worker holds all of the study's faults.
        most_workers: worker::most_at_once().min(if is_large { 2 } else { usize::MAX }),
        time_limit_s: state.run.control.time_limit_s.get_untracked(),
        started_ms: now_ms(),
        members: RefCell::default(),
        has_news: Cell::new(false),
        is_showing: Cell::new(false),
    });
    crew.enlist(state.run.begin(Some(crew.clone())), crew.time_limit_s);
}

impl Crew {
    fn elapsed_s(&self) -> f64 {
        (now_ms() - self.started_ms) / 1000.0
    }

    fn enlist(self: &Rc<Self>, solver: Solver, time_limit_s: f64) {
        let (crew, index) = (Rc::downgrade(self), self.members.borrow().len());
        let on_event = move |event| {
            crew.upgrade().into_iter().zip([event]).for_each(|(crew, event)| crew.hear(index, event))
        };
        let options = (&self.options, index, self.most_workers);
        solver.run("coordinate_share", &self.subject.0, &options, time_limit_s, on_event);
        self.members.borrow_mut().push(Member { solver, latest: None, elapsed_s: None });
    }

    fn hear(self: Rc<Self>, index: usize, event: Event<Share>) {
        let (share, elapsed_s) = match event {
            Event::Progress(share) => {
                self.call_for_help(share.open_groups());
                (Some(share), None)
            }
            Event::Done { result, elapsed_s } => (Some(result), Some(elapsed_s)),
            Event::Refused(error) if index == 0 => {
                return self.state.run.end(Stage::Refused(Arc::new(error)));
            }
            Event::Crashed(cause) if index == 0 => return self.state.run.end(Stage::Crashed(cause)),
            // The first worker comes to this one's groups after its own.
            Event::Refused(_) | Event::Crashed(_) => (None, Some(0.0)),
        };
        let member = &mut self.members.borrow_mut()[index];
        (member.latest, member.elapsed_s) = (share.map(Rc::new).or(member.latest.take()), elapsed_s);
        self.has_news.set(true);
        if !self.is_showing.replace(true) {
            let crew = Rc::downgrade(&self);
            spawn_local(async move { while show_news(&crew).await.is_some() {} });
        }
    }

    fn call_for_help(self: &Rc<Self>, open_groups: usize) {
        let left_s = self.time_limit_s - self.elapsed_s();
        // Another worker must first do what the first has done so far.
        if self.members.borrow().len() == 1 && left_s > self.elapsed_s() {
            (1..open_groups.min(self.most_workers)).for_each(|_| self.enlist(Solver::default(), left_s));
        }
    }

    /// The best answer, and how long the search took if it has ended.
    fn answer(&self) -> Option<(Coordination, Option<f64>)> {
        let members = self.members.borrow();
        let heard =
            Vec::from_iter(members.iter().filter_map(|own| Some((&**own.latest.as_ref()?, own.elapsed_s))));
        let &(first, first_elapsed_s) = heard.first()?;
        if heard.len() == 1 || (first_elapsed_s.is_some() && first.answer.status == Status::Optimal) {
            return Some((first.answer.clone(), first_elapsed_s));
        }
        let shares = Vec::from_iter(heard.iter().map(|(share, _)| *share));
        let Joined { answer, is_over } = Share::join(&shares, &self.subject.1, &self.options)
            .unwrap_or_else(|| Joined { answer: first.answer.clone(), is_over: false });
        let has_ended = is_over || heard.iter().all(|(_, elapsed_s)| elapsed_s.is_some());
        if has_ended {
            members.iter().for_each(|member| member.solver.cancel());
        }
        Some((answer, has_ended.then(|| self.elapsed_s())))
    }
}

/// The crew when it is time for the next step, unless the run has dropped it by then.
async fn next_step(crew: &Weak<Crew>) -> Option<Rc<Crew>> {
    let is_large = crew.upgrade()?.is_large;
    if is_large {
        own_frame().await;
    }
    crew.upgrade()
}

/// Joins, checks and shows the latest reports. `None` if there is nothing more to show for now.
async fn show_news(crew: &Weak<Crew>) -> Option<()> {
    let (state, subject, (mut answer, elapsed_s)) = {
        let crew = next_step(crew).await?;
        let news = crew.has_news.take().then(|| crew.answer()).flatten();
        crew.is_showing.set(news.is_some());
        (crew.state, crew.subject.clone(), news?)
    };
    let (settings, mut rounded) = (answer.all_settings(), None);
    if elapsed_s.is_some() {
        if answer.reasons.is_empty() && subject.1.has_practice() {
            next_step(crew).await?;
            // Settings that have no reasons do not pass the checker either.
            let _ = answer.add_reasons(&subject.1);
        }
        let goes_on = async || next_step(crew).await.is_some();
        rounded = Settable::in_steps(&subject.0, &subject.1, &settings, goes_on).await;
    }
    next_step(crew).await?;
    let known = untrack(|| state.checked()).filter(|known| known.is_of(&subject, &settings));
    let mut checked = rounded.map(|rounded| Checked::rounded(&subject, rounded)).or(known);
    if checked.is_none()
        && let Ok(mut audit) = subject.1.check_rules(&settings)
    {
        next_step(crew).await?;
        subject.1.add_saving(&settings, &mut audit);
        checked = Checked::new(&subject, settings, audit);
    }
    next_step(crew).await?;
    state.show(answer, checked, elapsed_s);
    Some(())
}
