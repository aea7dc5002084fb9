//! `tripwise import`.

use std::path::PathBuf;

use clap::Args;
use tripwise_report::catalogue;
use tripwise_report::language::say;
use tripwise_sheets::{Choice, Refusal, Sheet, check_choices, import, lacks_table, read_file};
use tripwise_solver::{InputError, Study};

use crate::failure::Failure;
use crate::output::{Answer, tell};
use crate::{choices, files, network};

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
    /// The study is always printed as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: choices::Arguments,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let mut study = arguments.into.as_deref().map(files::read_study).transpose()?.unwrap_or_default();
    let (mut sheets, mut counts, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for path in arguments.network.add_circuit(&arguments.tables, &mut study, &mut notes)? {
        let bytes = files::read(path)?;
        if arguments.network.add_file(path, &bytes, &mut study, &mut notes)? {
            continue;
        }
        if Study::from_bytes(&bytes).is_ok() {
            return Err(Failure::NotATable(path.clone()));
        }
        let read = read_file(&path.display().to_string(), &bytes).map_err(Failure::Import)?;
        counts.push(read.len());
        sheets.extend(read);
    }
    let sheets = arguments.choices.of(sheets).map_err(Failure::Import)?;
    check_choices(&sheets).map_err(Failure::Import)?;
    let mut rest = sheets.as_slice();
    for own in counts.into_iter().filter_map(|count| rest.split_off(..count)) {
        // A workbook may have sheets of notes, but a file with no table at all is a mistake.
        if own.len() < sheets.len() && own.iter().all(|(sheet, choice)| lacks_table(sheet, choice)) {
            import(&study, own).map_err(|refusal| refused(*refusal, own))?;
        }
    }
    if !sheets.is_empty() {
        let imported = import(&study, &sheets).map_err(|refusal| refused(*refusal, &sheets))?;
        drop(sheets);
        notes.extend(imported.notes);
        study = imported.study;
        let added = catalogue::add_named(&mut study);
        // The import's own list of problems names their cells, but is out of date once models are added.
        let unsound = imported.unsound.filter(|_| added.is_empty());
        notes.extend(added);
        unsound.map_or(Ok(()), |error| tell(&notes).and(Err(Failure::Unsound(error))))?;
    }
    tell(&notes)?;
    study.validate().map_err(Failure::Unsound)?;
    let Some(path) = &arguments.output else { return Ok(Answer::study(study)) };
    files::write_study(path, &study)?;
    Ok(Answer::verbatim(String::new()))
}

fn refused(refusal: Refusal, sheets: &[(Sheet, Choice)]) -> Failure {
    let errors = refusal.error.iter().flat_map(InputError::phrases).map(|problem| say(&problem));
    let lines =
        errors.chain(refusal.questions.iter().map(|question| choices::asked(question, sheets))).collect();
    // What was left out may be why.
    tell(&refusal.notes).err().unwrap_or(Failure::Refused(lines))
}
