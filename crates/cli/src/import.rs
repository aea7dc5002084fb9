//! `tripwise import` and `tripwise template`.

use std::io::Write;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use tripwise_report::language::{Language, say};
use tripwise_sheets::{
    Decimal, Reading, Sheet, TABLES, Table, csv_text, import, import_network, read_file, workbook,
};
use tripwise_solver::{InputError, Phrase, Study, phrase};

use crate::files::{self, Failure};
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    /// Each table replaces the study's list of its kind, which its headings tell
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<PathBuf>,
    /// The study to start from; it is not changed
    #[arg(long, value_name = "STUDY")]
    into: Option<PathBuf>,
    /// The decimal mark, for numbers such as 1,234 that do not show it
    #[arg(long, value_enum)]
    decimal: Option<Mark>,
    /// The kind of the tables, where their headings do not tell
    #[arg(long, value_name = "KIND", value_parser = kinds())]
    kind: Option<String>,
    /// Read the column with this heading as that one of the template; leave the name empty to ignore it
    #[arg(long = "column", value_name = "HEADING=NAME", value_parser = mapping)]
    columns: Vec<(String, String)>,
    /// The study is always printed as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub struct Template {
    /// Print this table as CSV
    #[arg(value_parser = kinds(), required_unless_present = "xlsx")]
    kind: Option<String>,
    /// Write a workbook: of that table, or of all
    #[arg(long, value_name = "FILE")]
    xlsx: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mark {
    Point,
    Comma,
}

fn kinds() -> PossibleValuesParser {
    PossibleValuesParser::new(TABLES.map(|table| table.key))
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    text.rsplit_once('=')
        .map(|(heading, key)| (heading.trim().to_lowercase(), key.trim().to_owned()))
        .ok_or("write it as HEADING=NAME")
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let mut study = arguments.into.as_deref().map(files::read_study).transpose()?.unwrap_or_default();
    let (mut sheets, mut notes) = (Vec::new(), Vec::new());
    for path in &arguments.tables {
        let bytes = files::read(path)?;
        if let Some(imported) = import_network(&bytes) {
            let imported = imported.map_err(Failure::in_file(path))?;
            notes.extend(imported.notes);
            add_network(&mut study, imported.study);
            continue;
        }
        let read = read_file(&path.display().to_string(), &bytes).map_err(Failure::Import)?;
        let read: Vec<_> = read
            .into_iter()
            .map(|sheet| arguments.reading(&sheet).map(|reading| (sheet, reading)))
            .collect::<Result<_, _>>()?;
        // A workbook may have sheets of notes, but a file with no table at all is a mistake.
        if read.iter().all(|(sheet, reading)| reading.table.is_none() && !sheet.is_result()) {
            import(&study, &read).map_err(Failure::Import)?;
        }
        sheets.extend(read);
    }
    if !sheets.is_empty() {
        let imported = import(&study, &sheets).map_err(Failure::Import)?;
        notes.extend(imported.notes);
        study = imported.study;
        imported.unsound.map_or(Ok(()), |error| tell(&notes).and(Err(Failure::Import(error))))?;
    }
    study.validate().map_err(Failure::Import)?;
    tell(&notes)?;
    Ok(Answer::verbatim(study.to_json()))
}

/// The study keeps its own models and relays, and gains those that the network's lines name.
fn add_network(study: &mut Study, imported: Study) {
    study.network = imported.network;
    if study.name.is_empty() {
        study.name = imported.name;
    }
    match (&mut study.protection, imported.protection) {
        (Some(own), Some(mut new)) => {
            new.models.retain(|model| own.models.iter().all(|known| known.id != model.id));
            let known: std::collections::BTreeSet<&String> =
                own.relays.iter().map(|relay| &relay.id).collect();
            new.relays.retain(|relay| !known.contains(&relay.id));
            own.models.append(&mut new.models);
            own.relays.append(&mut new.relays);
        }
        (own, new) => *own = own.take().or(new),
    }
}

fn tell(notes: &[Phrase]) -> Result<(), Failure> {
    let told = notes
        .iter()
        .try_for_each(|note| writeln!(std::io::stderr(), "{}", say(&phrase!("note: {0}", note.clone()))));
    told.map_err(|error| Failure::Write(say(&phrase!("the notes")).into(), error))
}

impl Arguments {
    fn reading(&self, sheet: &Sheet) -> Result<Reading, Failure> {
        let mut reading = self
            .kind
            .as_deref()
            .and_then(Table::named)
            .map_or_else(|| Reading::guess(sheet), |table| Reading::guess_as(sheet, table));
        reading.decimal =
            self.decimal.map(|mark| if mark == Mark::Comma { Decimal::Comma } else { Decimal::Point });
        let headings = sheet.texts(reading.first_row.saturating_sub(1));
        reading.columns.resize(headings.len(), None);
        for (heading, key) in &self.columns {
            let Some(index) = headings.iter().position(|known| known.to_lowercase() == *heading) else {
                continue;
            };
            if let Some(table) = reading
                .table
                .as_deref()
                .and_then(Table::named)
                .filter(|table| !key.is_empty() && table.column(key).is_none())
            {
                return Err(Failure::Import(InputError::at(
                    "--column",
                    phrase!("a table of {0} has no column \"{1}\"", table.key, key),
                )));
            }
            reading.columns.iter_mut().for_each(|column| drop(column.take_if(|known| known == key)));
            reading.columns[index] = (!key.is_empty()).then(|| key.clone());
        }
        Ok(reading)
    }
}

pub fn template(Template { kind, xlsx }: &Template) -> Result<Answer, Failure> {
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
