//! `tripwise import`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use tripwise_report::{catalogue, library};
use tripwise_sheets::{Decimal, Reading, Sheet, TABLES, Table, import, read_file};
use tripwise_solver::study::Model;
use tripwise_solver::{InputError, Phrase, Study, phrase};

use crate::files::{self, Failure};
use crate::network;
use crate::output::{Answer, tell};

#[derive(Args)]
pub struct Arguments {
    /// Each table replaces the study's list of its kind, which its headings tell. An OpenDSS circuit is its master
    /// file, its folder or a zip
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<PathBuf>,
    #[command(flatten)]
    network: network::Arguments,
    /// The study to start from
    #[arg(long, value_name = "STUDY")]
    into: Option<PathBuf>,
    /// Write the study to this file, which may be that of --into, and only if the import succeeds
    #[arg(long, value_name = "STUDY")]
    output: Option<PathBuf>,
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn decimal(self) -> Decimal {
        if self == Self::Point { Decimal::Point } else { Decimal::Comma }
    }
}

pub fn kinds() -> PossibleValuesParser {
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
    for path in arguments.network.add_circuit(&arguments.tables, &mut study, &mut notes)? {
        let bytes = files::read(path)?;
        if arguments.network.add_file(path, &bytes, &mut study, &mut notes)? {
            continue;
        }
        if Study::from_bytes(&bytes).is_ok() {
            return Err(Failure::NotATable(path.clone()));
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
    arguments.find_headings(&sheets)?;
    if !sheets.is_empty() {
        let imported = import(&study, &sheets).map_err(Failure::Import)?;
        notes.extend(imported.notes);
        study = imported.study;
        let added = add_catalogue_models(&mut study);
        // The import's own list of problems names their cells, but is out of date once models are added.
        let unsound = imported.unsound.filter(|_| added.is_empty());
        notes.extend(added);
        unsound.map_or(Ok(()), |error| tell(&notes).and(Err(Failure::Unsound(error))))?;
    }
    tell(&notes)?;
    study.validate().map_err(Failure::Unsound)?;
    let Some(path) = &arguments.output else { return Ok(Answer::verbatim(study.to_json())) };
    files::write(path, study.to_json())?;
    Ok(Answer::verbatim(String::new()))
}

/// Gives the study the catalogue's models and the library's curves that it names and does not have, and a note for each.
fn add_catalogue_models(study: &mut Study) -> Vec<Phrase> {
    let Some(protection) = &mut study.protection else { return Vec::new() };
    let replacements = study.modernisation.iter().flat_map(|part| {
        part.relays
            .iter()
            .filter_map(|relay| relay.replacement.as_ref())
            .chain([&part.replacement])
            .chain(&part.earth_replacement)
    });
    let of_earth = protection.relays.iter().filter_map(|relay| Some(&relay.earth.as_ref()?.model));
    let named: BTreeSet<&String> =
        protection.relays.iter().map(|relay| &relay.model).chain(of_earth).chain(replacements).collect();
    let mut wanted = catalogue::models();
    wanted
        .retain(|model| named.contains(&model.id) && protection.models.iter().all(|own| own.id != model.id));
    let note = |model: &Model| {
        phrase!(
            "The model {0} is taken from the catalogue. Check its ranges against your relay's manual.",
            &model.id
        )
    };
    let mut notes: Vec<_> = wanted.iter().map(note).collect();
    protection.models.append(&mut wanted);
    let note = |id| phrase!("{0} is taken from the library. Confirm it against its maker's sheet.", id);
    notes.extend(library::add_named(protection).into_iter().map(note));
    notes
}

fn position(sheet: &Sheet, reading: &Reading, heading: &str) -> Option<usize> {
    sheet.texts(reading.first_row.saturating_sub(1)).iter().position(|known| known.to_lowercase() == heading)
}

impl Arguments {
    /// A `--column` that fits no heading is a slip, which would leave its column read some other way.
    fn find_headings(&self, sheets: &[(Sheet, Reading)]) -> Result<(), Failure> {
        let has =
            |heading: &str| sheets.iter().any(|(sheet, reading)| position(sheet, reading, heading).is_some());
        self.columns.iter().find(|(heading, _)| !has(heading)).map_or(Ok(()), |(heading, _)| {
            Err(Failure::Import(InputError::at(
                "--column",
                phrase!("no table has the heading \"{0}\"", heading),
            )))
        })
    }

    fn reading(&self, sheet: &Sheet) -> Result<Reading, Failure> {
        let mut reading = self
            .kind
            .as_deref()
            .and_then(Table::named)
            .map_or_else(|| Reading::guess(sheet), |table| Reading::guess_as(sheet, table));
        reading.decimal = self.decimal.map(Mark::decimal);
        reading.columns.resize(sheet.texts(reading.first_row.saturating_sub(1)).len(), None);
        for (heading, key) in &self.columns {
            let Some(index) = position(sheet, &reading, heading) else {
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
