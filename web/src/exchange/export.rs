//! The Export menu.

use leptos::ev::{FocusEvent, KeyboardEvent};
use leptos::html::Details;
use leptos::prelude::*;
use tripwise_report::document::{Results, Seeds};
use tripwise_sheets::Decimal;
use tripwise_solver::phrase;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;

use super::ask;
use crate::app::App;
use crate::host::message;
use crate::shell::files::{download, stem};
use crate::widgets::{CheckField, Notice};
use crate::words::{Language, decimal, t, verbatim};
use crate::worker::Solver;
use crate::{coordinate, feeder, later, modernise};

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Report,
    Results,
    Study,
    Templates,
}

#[derive(Clone, Copy)]
pub struct Export {
    app: App,
    worker: StoredValue<Solver, LocalStorage>,
    is_busy: RwSignal<bool>,
    failure: RwSignal<Option<Notice>>,
}

impl Export {
    pub fn new(failure: RwSignal<Option<Notice>>) -> Self {
        Self {
            app: App::get(),
            worker: StoredValue::new_local(Solver::for_files()),
            is_busy: RwSignal::new(false),
            failure,
        }
    }

    /// Tables go into a workbook, or with a decimal mark into an archive of CSV files.
    pub fn save(self, subject: Subject, csv: Option<Decimal>) {
        spawn_local(async move { _ = later::with(|parts| (parts.export)(self, subject, csv)).await });
    }

    pub fn write(self, subject: Subject, csv: Option<Decimal>) {
        let (study, results) = untrack(|| match subject {
            Subject::Report | Subject::Results => (self.app.document(), self.results()),
            Subject::Study => (self.app.document(), Results::default()),
            Subject::Templates => (None, Results::default()),
        });
        let open = self.app.file_name();
        let (job, name) = match subject {
            Subject::Report => ("report", format!("{}-{}", stem(&open), t("report"))),
            Subject::Results => ("results", format!("{}-{}", stem(&open), t("results"))),
            Subject::Study => ("study", stem(&open).to_owned()),
            Subject::Templates => ("templates", "tripwise-templates".to_owned()),
        };
        let (ending, media_type) = match (subject, csv) {
            (Subject::Report, _) => ("html", "text/html"),
            (_, Some(_)) => ("zip", "application/zip"),
            (_, None) => ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        };
        self.failure.set(None);
        self.is_busy.set(true);
        ask(
            &self.worker.get_value(),
            job,
            (&study.unwrap_or_default(), &(results, csv, Language::current().tag())),
            &[],
            move |bytes| {
                let saved = bytes.and_then(|bytes| {
                    download(
                        &format!("{name}.{ending}"),
                        media_type,
                        &js_sys::Uint8Array::new(&bytes).to_vec(),
                    )
                    .map_err(|error| vec![verbatim(message(&error))])
                });
                self.is_busy.try_set(false);
                if let Err(causes) = saved {
                    self.failure.try_set(Some(Notice { title: phrase!("Nothing was exported."), causes }));
                }
            },
        );
    }

    /// Only those that are of the study as it now is.
    fn results(self) -> Results {
        let (coordinate, modernise, feeder) =
            (coordinate::State::get(), modernise::State::get(), feeder::State::get());
        let is_current = modernise.study() == self.app.study();
        Results {
            coordination: coordinate.current_result().as_deref().cloned(),
            front: modernise.run.best().filter(|_| is_current).as_deref().cloned(),
            robustness: modernise.matrix.best().filter(|_| is_current).as_deref().cloned(),
            layout: feeder.proposal.get().as_deref().cloned(),
            investment: feeder.front.best().as_deref().cloned(),
            seeds: Seeds {
                coordination: coordinate.options.read().seed,
                front: modernise.options.read().seed,
                layout: feeder.seed.get_value(),
            },
        }
    }
}

#[component]
pub fn ExportMenu() -> impl IntoView {
    let app = App::get();
    let export = Export::new(app.notice);
    let menu = NodeRef::<Details>::new();
    let close = move || menu.get_untracked().iter().for_each(|menu| menu.set_open(false));
    let has_comma = RwSignal::new(decimal() == Decimal::Comma);
    let item = move |label: String, subject, is_csv: bool| {
        let on_click = move |_| {
            let mark = if has_comma.get_untracked() { Decimal::Comma } else { Decimal::Point };
            export.save(subject, is_csv.then_some(mark));
            close();
        };
        view! { <button disabled=move || export.is_busy.get() || app.study().is_none() on:click=on_click>{label}</button> }
    };
    let on_leave = move |event: FocusEvent| {
        let next = event.related_target().and_then(|next| next.dyn_into::<web_sys::Node>().ok());
        if menu.get_untracked().is_some_and(|menu| !menu.contains(next.as_ref())) {
            close();
        }
    };
    view! {
        <details class="export" node_ref=menu on:focusout=on_leave on:keydown=move |event: KeyboardEvent| if event.key() == "Escape" { close() }>
            <summary>{move || if export.is_busy.get() { t("Exporting…") } else { t("Export") }}</summary>
            <div tabindex="-1">
                <p class="soft" hidden=move || app.study().is_some()>{t("Finish the study first.")}</p>
                {item(t("Report, to read or print"), Subject::Report, false)}
                {item(t("Results as xlsx"), Subject::Results, false)}
                {item(t("Results as CSV files"), Subject::Results, true)}
                {item(t("Study as xlsx"), Subject::Study, false)}
                {item(t("Study as CSV files"), Subject::Study, true)}
                <CheckField
                    label=t("Decimal comma in CSV") help=t("For spreadsheets that write a half as 0,5. Semicolons then part the cells.")
                    checked=has_comma.into()
                    on_change=Callback::new(move |checked| has_comma.set(checked))
                />
            </div>
        </details>
    }
}
