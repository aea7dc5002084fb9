//! Reading files, and what can go wrong.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tripwise_solver::{InputError, Study};

const IMPORT_HINT: &str =
    "\n--decimal, --kind and --column settle what a table does not say; see `tripwise import --help`.";

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read {}: {}", .0.display(), .1)]
    Read(PathBuf, io::Error),
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    #[error("{} cannot be used:\n  {}", .0.display(), .1.to_string().replace('\n', "\n  "))]
    Input(PathBuf, InputError),
    #[error("nothing was imported:\n  {}", .0.to_string().replace('\n', "\n  ") + IMPORT_HINT)]
    Import(InputError),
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
