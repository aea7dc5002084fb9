//! What can go wrong, and how it is told.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use tripwise_report::language::say;
use tripwise_solver::{InputError, Phrase, Slot, phrase};

#[derive(Debug)]
pub enum Failure {
    Read(PathBuf, io::Error),
    Write(PathBuf, io::Error),
    Input(PathBuf, InputError),
    /// Tables that cannot be read.
    Import(InputError),
    /// The same, as the lines of their errors and questions.
    Refused(Vec<String>),
    /// Tables that can be read, but do not make a sound study.
    Unsound(InputError),
    /// A file of points that is no curve.
    Points(PathBuf, Phrase),
    NotAStudy(PathBuf),
    NotATable(PathBuf),
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = |path: &Path| Slot::Text(path.display().to_string());
        let lines = |error: &InputError| -> String {
            error.phrases().iter().map(|problem| format!("\n  {}", say(problem))).collect()
        };
        let refusal = |lines: String, hint: Phrase| {
            format!("{}{lines}\n{}", say(&phrase!("nothing was imported:")), say(&hint))
        };
        let flags = || {
            phrase!(
                "Flags such as --column, --unit and --range settle what a table does not say; see `tripwise import --help`."
            )
        };
        formatter.write_str(&match self {
            Self::Read(path, error) => say(&phrase!("cannot read {0}: {1}", whole(path), error.to_string())),
            Self::Write(path, error) => say(&phrase!("cannot write {0}: {1}", whole(path), error.to_string())),
            Self::Input(path, error) => say(&phrase!("{0} cannot be used:", whole(path))) + &lines(error),
            Self::Points(path, cause) => format!("{}\n  {}", say(&phrase!("{0} cannot be used:", whole(path))), say(cause)),
            Self::Import(error) => refusal(lines(error), flags()),
            Self::Refused(lines) => refusal(lines.iter().map(|line| format!("\n  {line}")).collect(), flags()),
            Self::Unsound(error) => refusal(lines(error), phrase!(
                "Tables that refer to each other go in one command, or into a study that has the rest (--into)."
            )),
            Self::NotAStudy(path) => say(&phrase!("{0} is not a study; `tripwise import` makes one from it", whole(path))),
            Self::NotATable(path) => say(&phrase!("{0} is a study, not a table; to start from it, give it after --into", whole(path))),
        })
    }
}

impl Failure {
    pub const EXIT_CODE: u8 = 2;

    /// Blames a file for an error.
    pub fn in_file(path: &Path) -> impl FnOnce(InputError) -> Self {
        move |error| Self::Input(path.to_owned(), error)
    }
}
