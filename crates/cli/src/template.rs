//! `tripwise template`.

use std::path::PathBuf;

use clap::Args;
use tripwise_report::language::{Language, say};
use tripwise_sheets::{TABLES, csv_text, workbook};
use tripwise_solver::Study;

use crate::choices::kinds;
use crate::failure::Failure;
use crate::files;
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    /// Print this table as CSV
    #[arg(value_parser = kinds(), required_unless_present = "xlsx")]
    kind: Option<String>,
    /// Write a workbook: of that table, or of all
    #[arg(long, value_name = "FILE")]
    xlsx: Option<PathBuf>,
}

pub fn run(Arguments { kind, xlsx }: &Arguments) -> Result<Answer, Failure> {
    let wanted = TABLES.into_iter().filter(|table| kind.as_ref().is_none_or(|kind| kind == table.key));
    let tables: Vec<_> = wanted.map(|table| table.printed(&Study::default(), &say)).collect();
    let Some(path) = xlsx else {
        return Ok(Answer::verbatim(
            tables.iter().map(|table| csv_text(table, Language::current().decimal())).collect(),
        ));
    };
    files::write(path, workbook(&tables).map_err(Failure::in_file(path))?)?;
    Ok(Answer::verbatim(String::new()))
}
