//! The change sheet, and the chart of the step that is chosen on it.

use leptos::prelude::*;
use tripwise_report::chart::{Focus, Scene, Target, TimeCurrentChart};
use tripwise_report::listing::changes::{Dialled, dialled};
use tripwise_report::words;
use tripwise_solver::phrase;
use tripwise_solver::repair::{Step, Work};

use super::Repairing;
use crate::widgets::{ChartCanvas, Panel};
use crate::words::{say, t};

#[component]
pub fn Steps(work: Memo<Option<Work>>, step: RwSignal<usize>) -> impl IntoView {
    let repairing = Repairing::get();
    Effect::new(move || {
        work.track();
        step.set(0);
    });
    let note = Signal::derive(move || {
        work.read().as_ref().map_or_else(|| t("Solving…"), |work| say(&words::order_of_work(work)))
    });
    let items = move || {
        let (work, before) = (work.get()?, repairing.before.get()?);
        let visits = words::Visits::new(&work, &before.study);
        let item = |(index, own): (usize, &Step)| {
            let values = dialled(own).into_iter().filter(Dialled::changes).map(|value| {
                let [old, new] = value.shown();
                view! { <span>{say(&value.name)} ": " {old} " → " <strong>{new}</strong></span> }
            });
            let purposes = visits
                .main_purposes(index + 1)
                .into_iter()
                .map(|line| view! { <p class="soft">{say(&line)}</p> });
            let exposed = visits
                .exposed_by(index + 1)
                .into_iter()
                .map(|line| view! { <p class="caution">{say(&line)}</p> });
            view! {
                <li on:click=move |_| step.set(index)>
                    <button aria-pressed=move || (step.get() == index).to_string()>{say(&visits.title(index + 1))}</button>
                    <p class="values">{values.collect_view()}</p>
                    {purposes.collect_view()}
                    {exposed.collect_view()}
                </li>
            }
        };
        Some(work.steps.iter().enumerate().map(item).collect_view())
    };
    view! { <Panel title=t("Change sheet") note><ol class="cases" aria-label=t("Change sheet")>{items}</ol></Panel> }
}

#[component]
pub fn BeforeAndAfter(work: Memo<Option<Work>>, step: RwSignal<usize>) -> impl IntoView {
    let repairing = Repairing::get();
    let chosen = Memo::new(move |_| work.read().as_ref()?.steps.get(step.get()).cloned());
    let scene = Callback::new(move |size| {
        let draw = || {
            let (before, after, step) = (repairing.before.get()?, repairing.after.get()?, chosen.get()?);
            let audit = after.audit.as_ref()?;
            let chart =
                TimeCurrentChart::new(&after.scheme, &after.settings, audit, &Focus::of_step(audit, &step));
            Some(
                chart
                    .referred(&after.study)
                    .beside(phrase!("Before"), &before.scheme, &before.settings)
                    .scene(size, &say),
            )
        };
        draw().unwrap_or_else(Scene::default)
    });
    let on_choose = Callback::new(move |target: Target| {
        if let Focus::Element(element) = target.into()
            && let Some(index) = work
                .read_untracked()
                .iter()
                .flat_map(|work| &work.steps)
                .position(|own| own.device == element.relay)
        {
            step.set(index);
        }
    });
    let description = Signal::derive(move || {
        chosen.get().map_or_else(String::new, |own| {
            say(&phrase!("Step {0}: {1}, before and after", step.get() + 1, own.device))
        })
    });
    view! { <Panel title=t("Time-current curves") note=description><ChartCanvas scene description on_choose /></Panel> }
}
