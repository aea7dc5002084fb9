//! `tripwise repair`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use tripwise_report::document::{self, Results};
use tripwise_report::listing::{self, changes};
use tripwise_report::words;
use tripwise_solver::repair::{ChangeFront, Repair, Work, change_front, repair};
use tripwise_solver::{Status, Study, phrase};

use crate::arguments::{Input, Rules, Search};
use crate::check::papers_model;
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::files;
use crate::infeasible::{Acceptance, add_warnings, explain};
use crate::output::Answer;
use crate::tables::{write_csv, write_xlsx};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    /// Also find the least total time with each number of changes. It has the time limit over again
    #[arg(long)]
    front: bool,
    /// Also write a copy of the study with the changes made
    #[arg(long, value_name = "FILE")]
    apply: Option<PathBuf>,
    /// Write the change sheet as a page that prints
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write the change sheet as a workbook
    #[arg(long, value_name = "FILE.xlsx")]
    xlsx: Option<PathBuf>,
    /// Write the same tables as CSV files in this folder
    #[arg(long, value_name = "FOLDER")]
    csv: Option<PathBuf>,
    /// Write CSV with decimal commas and semicolons, as `--lang pt-BR` does
    #[arg(long, requires = "csv")]
    decimal_comma: bool,
    #[command(flatten)]
    acceptance: Acceptance,
    #[command(flatten)]
    search: Search,
}

#[derive(Serialize)]
struct Printed {
    #[serde(flatten)]
    repair: Repair,
    #[serde(skip_serializing_if = "Option::is_none")]
    change_front: Option<ChangeFront>,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Arguments { input, rules, front, apply, acceptance, search, .. } = arguments;
    let (refused, deadline) = (|| Failure::in_file(&input.study), || Deadline::after(search.time_limit));
    let mut monitor = deadline();
    let study = rules.read_study(&input.study)?;
    let repair = repair(&study, &mut monitor).map_err(refused())?;
    let found = matches!(repair.status, Status::Optimal | Status::Feasible);
    let change_front = (*front && found).then(|| change_front(&study, &mut deadline()));
    let printed = Printed { repair, change_front: change_front.transpose().map_err(refused())? };
    if let Some(path) = apply.as_ref().filter(|_| found) {
        let mut applied = study.clone();
        applied.apply_settings(&printed.repair.all_settings());
        files::write_study(path, &applied)?;
    }
    acceptance.write(&study, printed.repair.compromise.as_ref())?;
    write_sheet(arguments, &study, &printed)?;
    if input.json {
        return Ok(Answer::json(printed, found));
    }
    let mut answer = worded(&study, &printed, found);
    acceptance.offer(&mut answer, printed.repair.compromise.as_ref());
    Ok(answer)
}

fn write_sheet(arguments: &Arguments, study: &Study, printed: &Printed) -> Result<(), Failure> {
    if [&arguments.report, &arguments.xlsx, &arguments.csv].iter().all(|path| path.is_none()) {
        return Ok(());
    }
    let refused = || Failure::in_file(&arguments.input.study);
    let results = Results {
        repair: Some(printed.repair.clone()),
        change_front: printed.change_front.clone(),
        ..Results::default()
    };
    let tables = || document::change_tables(study, &results).map_err(refused());
    if let Some(path) = &arguments.report {
        files::write(path, document::change_sheet(study, &results).map_err(refused())?)?;
    }
    if let Some(path) = &arguments.xlsx {
        write_xlsx(path, &tables()?, &arguments.input.study)?;
    }
    arguments.csv.iter().try_for_each(|folder| write_csv(folder, &tables()?, arguments.decimal_comma))
}

fn worded(study: &Study, Printed { repair, change_front }: &Printed, found: bool) -> Answer {
    let mut answer = Answer::titled(&study.name, found);
    words::repair(repair, study).iter().for_each(|sentence| answer.line(sentence));
    answer.line(&words::coverage(&repair.coverage));
    if found && repair.coverage.practice.is_none() {
        answer.line(&papers_model(study, &repair.all_settings()));
    }
    answer.listing(&listing::waivers(study));
    if repair.status == Status::Infeasible {
        explain(&mut answer, study, repair.conflict.as_ref(), repair.compromise.as_ref());
    }
    add_steps(&mut answer, study, &repair.work);
    if let Some(front) = change_front {
        answer.paragraph(&words::change_front(front));
        answer.listing(&changes::change_front(front, words::has_visit_costs(study)));
    }
    add_warnings(&mut answer, &repair.warnings, repair.compromise.as_ref());
    if found {
        answer.paragraph(&phrase!("Settings need an engineer's review before they go into service."));
    }
    answer
}

fn add_steps(answer: &mut Answer, study: &Study, work: &Work) {
    if !work.steps.is_empty() {
        answer.paragraph(&words::order_of_work(work));
    }
    let visits = words::Visits::new(work, study);
    for (step, number) in work.steps.iter().zip(1..) {
        let values = changes::dialled(step).into_iter().filter(changes::Dialled::changes).map(|value| {
            let [old, new] = value.shown();
            phrase!("{0}: {1} → {2}", value.name, old, new)
        });
        let lines = values.chain(visits.main_purposes(number)).chain(visits.exposed_by(number));
        answer.list(&visits.title(number), lines);
    }
}
