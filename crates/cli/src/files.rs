//! Reading and writing files.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use tripwise_report::language::say;
use tripwise_sheets::{Reading, RelayRule, decode, import_network, is_script, read_file};
use tripwise_solver::Study;

use crate::failure::Failure;

pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
    write_pieces(path, std::iter::once(contents))
}

pub fn write_pieces(path: &Path, mut pieces: impl Iterator<Item = impl AsRef<[u8]>>) -> Result<(), Failure> {
    write_with(path, |file| pieces.try_for_each(|piece| file.write_all(piece.as_ref())))
}

pub fn write_study(path: &Path, study: &Study) -> Result<(), Failure> {
    write_with(path, |file| print_study(study, file))
}

/// Without holding its text. It is indented, unless that would make it too large to open.
pub fn print_study(study: &Study, out: &mut impl Write) -> io::Result<()> {
    struct Length(usize);

    impl Write for Length {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 += bytes.len();
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut length = Length(0);
    serde_json::to_writer_pretty(&mut length, study)?;
    if length.0 < Study::MOST_BYTES {
        serde_json::to_writer_pretty(&mut *out, study)?;
    } else {
        serde_json::to_writer(&mut *out, study)?;
    }
    writeln!(out)
}

fn write_with(
    path: &Path,
    mut contents: impl FnMut(&mut BufWriter<File>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut fill = |path: &Path| {
        let mut file = BufWriter::new(File::create(path)?);
        contents(&mut file).and_then(|()| file.flush())
    };
    // Written beside it and then renamed, so that a full disk cannot cost the file that is replaced.
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", std::process::id()));
    let written = if path.exists() && !path.is_file() {
        fill(path)
    } else {
        fill(partial.as_ref()).and_then(|()| std::fs::rename(&partial, path))
    };
    written.map_err(|error| {
        let _ = std::fs::remove_file(&partial);
        Failure::Write(path.to_owned(), error)
    })
}

pub fn make_folder(folder: &Path) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| Failure::Write(folder.to_owned(), error))
}

pub fn write_in(folder: &Path, name: &str, contents: &[u8]) -> Result<(), Failure> {
    make_folder(folder)?;
    write(&folder.join(name), contents)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    // One byte past the greatest limit is enough for a reader to refuse it, however large it is.
    let most = Study::MOST_BYTES as u64 + 1;
    File::open(path)
        .and_then(|file| {
            bytes.reserve_exact(file.metadata()?.len().min(most) as usize);
            file.take(most).read_to_end(&mut bytes)
        })
        .map_err(|error| Failure::Read(path.to_owned(), error))?;
    Ok(bytes)
}

pub fn read_study(path: &Path) -> Result<Study, Failure> {
    let bytes = read(path)?;
    Study::from_bytes(&bytes).map_err(|error| {
        if is_script(&path.to_string_lossy()) || can_be_imported(&bytes) {
            Failure::NotAStudy(path.to_owned())
        } else {
            Failure::Input(path.to_owned(), error)
        }
    })
}

fn can_be_imported(bytes: &[u8]) -> bool {
    // The words of a damaged study could pass for headings.
    let is_json = || decode(bytes).trim_start_matches('\u{feff}').trim_start().starts_with(['{', '[']);
    let has_table = || {
        read_file("", bytes)
            .is_ok_and(|sheets| sheets.iter().any(|sheet| Reading::guess(sheet).table.is_some()))
    };
    import_network(bytes, RelayRule::None, &say).is_some() || (!is_json() && has_table())
}
