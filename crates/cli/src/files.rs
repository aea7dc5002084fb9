//! Reading files, and what can go wrong.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tripwise_report::language::say;
use tripwise_solver::{InputError, Slot, Study, phrase};

#[derive(Debug)]
pub enum Failure {
    Read(PathBuf, io::Error),
    Write(PathBuf, io::Error),
    Input(PathBuf, InputError),
    Import(InputError),
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = |path: &Path| Slot::Text(path.display().to_string());
        let lines = |error: &InputError| -> String {
            error.phrases().iter().map(|problem| format!("\n  {}", say(problem))).collect()
        };
        formatter.write_str(&match self {
            Self::Read(path, error) => say(&phrase!("cannot read {0}: {1}", whole(path), error.to_string())),
            Self::Write(path, error) => say(&phrase!("cannot write {0}: {1}", whole(path), error.to_string())),
            Self::Input(path, error) => say(&phrase!("{0} cannot be used:", whole(path))) + &lines(error),
            Self::Import(error) => {
                let hint = phrase!(
                    "--decimal, --kind and --column settle what a table does not say; see `tripwise import --help`."
                );
                format!("{}{}\n{}", say(&phrase!("nothing was imported:")), lines(error), say(&hint))
            }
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

pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
    // Written beside it and then renamed, so that a full disk cannot cost the file that is replaced.
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", std::process::id()));
    let written = if path.exists() && !path.is_file() {
        std::fs::write(path, contents)
    } else {
        std::fs::write(&partial, contents).and_then(|()| std::fs::rename(&partial, path))
    };
    written.map_err(|error| {
        let _ = std::fs::remove_file(&partial);
        Failure::Write(path.to_owned(), error)
    })
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    // One byte past the greatest limit is enough for a reader to refuse it, however large it is.
    File::open(path)
        .and_then(|file| file.take(Study::MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::Read(path.to_owned(), error))?;
    Ok(bytes)
}

pub fn read_study(path: &Path) -> Result<Study, Failure> {
    Study::from_bytes(&read(path)?).map_err(Failure::in_file(path))
}
