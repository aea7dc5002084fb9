//! `tripwise curves`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::PossibleValuesParser;
use serde_json::json;
use tripwise_report::language::say;
use tripwise_report::library::{self, Entry, Item, Points, Set};
use tripwise_sheets::{PointsReading, decode};
use tripwise_solver::study::Protection;
use tripwise_solver::{Phrase, phrase};

use crate::choices::Mark;
use crate::failure::Failure;
use crate::files;
use crate::output::{Answer, tell};

#[derive(Args)]
pub struct Arguments {
    /// Only the entries that have all these words and numbers, such as `K link` or `gG 63`
    #[arg(conflicts_with_all = ["set", "own"])]
    words: Vec<String>,
    /// A ready set, in place of a search
    #[arg(long, value_parser = sets(), conflicts_with = "own")]
    set: Option<String>,
    /// The name of a curve or link of your own, in place of a search. Give --points, or --rating, --melt and --clear
    #[arg(long, value_name = "NAME", requires = "shape")]
    own: Option<String>,
    /// A file with two columns: multiples of pickup, and times
    #[arg(long, value_name = "FILE", group = "shape", requires = "own")]
    points: Option<PathBuf>,
    /// The link's rated current, in amperes
    #[arg(long, value_name = "A", group = "shape", requires_all = ["own", "melt", "clear"])]
    rating: Option<f64>,
    /// A file with two columns: the currents and times of minimum melting
    #[arg(long, value_name = "FILE", requires = "rating")]
    melt: Option<PathBuf>,
    /// Likewise, of total clearing
    #[arg(long, value_name = "FILE", requires = "rating")]
    clear: Option<PathBuf>,
    /// The decimal mark of those files, for numbers such as 1,234 that do not show it
    #[arg(long, value_enum, requires = "own")]
    decimal: Option<Mark>,
    /// Print this study with the entries added
    #[arg(long, value_name = "STUDY")]
    into: Option<PathBuf>,
    /// Write that study to this file, which may be that of --into
    #[arg(long, value_name = "STUDY", requires = "into")]
    output: Option<PathBuf>,
    /// Print the entries as a study holds them
    #[arg(long)]
    json: bool,
}

fn sets() -> PossibleValuesParser {
    PossibleValuesParser::new(library::sets().iter().map(|set| set.key))
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let mut entries = library::search(&arguments.words.join(" "));
    let ready = library::sets().into_iter().find(|set| Some(set.key) == arguments.set.as_deref());
    let own = arguments.own_item()?;
    if let Some(item) = &own {
        entries = vec![Entry { item: item.clone(), kind: item.kind(), origin: phrase!("your own") }];
    }
    entries.retain(|entry| ready.as_ref().is_none_or(|set| set.items.contains(&entry.item)));
    let add = |protection: &mut Protection| {
        let known = entries.iter().filter(|entry| !entry.item.add_to(protection));
        let notes = known.map(|entry| phrase!("The study keeps its own {0}.", entry.item.id())).collect();
        ready.iter().for_each(|set| set.add_to(protection));
        notes
    };
    match &arguments.into {
        Some(path) if !entries.is_empty() => added(path, arguments.output.as_deref(), add),
        None if arguments.json => {
            let mut found = Protection::default();
            add(&mut found);
            let Protection { fuse_links, curves, breakers, models, .. } = found;
            let lists =
                json!({"fuse_links": fuse_links, "curves": curves, "breakers": breakers, "models": models});
            Ok(Answer::json(lists, !entries.is_empty()))
        }
        _ => Ok(listed(&entries, ready.as_ref())),
    }
}

fn added(
    path: &Path,
    output: Option<&Path>,
    add: impl FnOnce(&mut Protection) -> Vec<Phrase>,
) -> Result<Answer, Failure> {
    let mut study = files::read_study(path)?;
    tell(&add(study.protection.get_or_insert_default()))?;
    study.validate().map_err(Failure::in_file(path))?;
    let Some(output) = output else { return Ok(Answer::study(study)) };
    files::write_study(output, &study)?;
    Ok(Answer::verbatim(String::new()))
}

fn listed(entries: &[Entry], set: Option<&Set>) -> Answer {
    if entries.is_empty() {
        return Answer::titled(&say(&phrase!("Nothing in the library has all those words.")), false);
    }
    let mut answer = Answer::titled(&set.map(|set| say(&set.title)).unwrap_or_default(), true);
    answer.line(&phrase!("No curve was compared with its maker's own sheet. Confirm each one that you use."));
    for family in entries.chunk_by(|a, b| a.origin == b.origin && a.kind == b.kind) {
        answer.paragraph(&phrase!("{0}. Origin: {1}.", family[0].kind.clone(), family[0].origin.clone()));
        for line in family.chunks(6) {
            let names: Vec<_> = line.iter().map(|entry| entry.item.id()).collect();
            answer.line(&phrase!("  {0}", names.join(", ")));
        }
    }
    answer
}

impl Arguments {
    fn own_item(&self) -> Result<Option<Item>, Failure> {
        let points = |path: &PathBuf, is_melting| -> Result<Points, Failure> {
            let reading =
                PointsReading { is_time_first: None, decimal: self.decimal.map(Mark::decimal), is_melting };
            reading.read(&decode(&files::read(path)?)).map_err(|cause| Failure::Points(path.clone(), cause))
        };
        Ok(match (&self.own, &self.points, self.rating.zip(self.melt.as_ref().zip(self.clear.as_ref()))) {
            (Some(id), Some(path), _) => Some(Item::curve(id, points(path, false)?)),
            (Some(id), None, Some((rating_a, (melt, clear)))) => {
                Some(Item::link(id, rating_a, points(melt, true)?, points(clear, false)?))
            }
            _ => None,
        })
    }
}
