//! The files of an OpenDSS circuit, for `tripwise import`.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tripwise_report::language::say;
use tripwise_sheets::{Bundle, Folder, ImportedNetwork, import_opendss, is_script, masters};
use tripwise_solver::{InputError, Phrase, phrase};

use crate::failure::Failure;

/// How many entries of a folder and its subfolders are looked at.
const MOST_ENTRIES: usize = 500_000;

struct Disk;

impl Folder for Disk {
    fn find(&self, path: &str) -> Option<String> {
        let mut found = PathBuf::new();
        for part in Path::new(path).components() {
            let (exact, wanted) = (found.join(part), part.as_os_str().to_string_lossy().to_lowercase());
            found = if exact.exists() {
                exact
            } else {
                let entries = fs::read_dir(&found).ok()?.flatten();
                entries
                    .filter(|it| it.file_name().to_string_lossy().to_lowercase() == wanted)
                    .map(|it| it.path())
                    .min()?
            };
        }
        found.is_file().then(|| slashed(&found))
    }

    fn read(&self, path: &str, most_bytes: usize) -> Result<Vec<u8>, Phrase> {
        read(Path::new(path), most_bytes)
            .map_err(|error| phrase!("cannot read {0}: {1}", path, error.to_string()))
    }
}

fn read(path: &Path, most_bytes: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most_bytes as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip"))
}

/// Whether it is a script, a folder, or a zip that has scripts.
pub fn is_circuit(path: &Path) -> bool {
    is_script(&slashed(path)) || path.is_dir() || is_zip(path)
}

/// The scripts in a folder and its subfolders. Links to folders are not followed.
fn scripts_in(folder: PathBuf) -> io::Result<Vec<String>> {
    let (mut pending, mut scripts, mut count) = (vec![folder], Vec::new(), 0);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            count += 1;
            if count > MOST_ENTRIES {
                return Err(io::Error::other(say(&phrase!("it has more than {0} files", MOST_ENTRIES))));
            }
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                pending.push(path);
            } else if path.is_file() && is_script(&slashed(&path)) {
                scripts.push(slashed(&path));
            }
        }
    }
    Ok(scripts)
}

/// `paths` are one circuit's scripts, folders or zips, and `master` is the end of its master file's path.
pub fn import(paths: &[&PathBuf], master: Option<&str>) -> Result<ImportedNetwork, Failure> {
    let (mut scripts, mut bundle) = (Vec::new(), Bundle::default());
    for path in paths {
        let unread = |error| Failure::Read(path.to_path_buf(), error);
        let whole = std::path::absolute(path).map_err(unread)?;
        if fs::metadata(path).map_err(unread)?.is_dir() {
            scripts.extend(scripts_in(whole).map_err(unread)?);
        } else if is_zip(path) {
            let bytes = read(path, Bundle::MOST_ZIP_BYTES).map_err(unread)?;
            bundle.add_zip("", bytes).map_err(Failure::in_file(path))?;
        } else {
            scripts.push(slashed(&whole));
        }
    }
    let folder: &dyn Folder = if scripts.is_empty() { &bundle } else { &Disk };
    if scripts.is_empty() {
        scripts = bundle.scripts();
    }
    let master = chosen(folder, &scripts, master).map_err(Failure::in_file(paths[0]))?;
    // A study is JSON, which no language changes.
    import_opendss(folder, &master, &Phrase::to_string).map_err(Failure::in_file(paths[0]))
}

fn chosen(folder: &dyn Folder, scripts: &[String], wanted: Option<&str>) -> Result<String, InputError> {
    let found = match (scripts, wanted) {
        (_, Some(wanted)) => {
            let ending = format!("/{}", wanted.replace('\\', "/").trim_start_matches("./").to_lowercase());
            let fits = |path: &&String| format!("/{}", path.to_lowercase()).ends_with(&ending);
            let mut found = Vec::from_iter(scripts.iter().filter(fits).cloned());
            // Of master.dss and feeder/master.dss, the first could be named in no other way.
            let depth = |path: &String| path.matches('/').count();
            let least = found.iter().map(depth).min();
            found.retain(|path| Some(depth(path)) == least);
            found
        }
        ([only], None) => vec![only.clone()],
        _ => masters(folder, scripts)?,
    };
    match &found[..] {
        [only] => Ok(only.clone()),
        [] => Err(InputError::at(
            "--master",
            phrase!("there is no {0} \"{1}\"", ".dss", wanted.unwrap_or_default()),
        )),
        [first, ..] => {
            let is_shared = |end: &usize| found.iter().all(|path| path.starts_with(&first[..*end]));
            let start = first.match_indices('/').map(|(at, _)| at + 1).rfind(is_shared).unwrap_or(0);
            let ask = phrase!("There are several circuits. Name one of these files after --master:");
            let names = found.iter().map(|path| Phrase::new("{0}", vec![path[start..].into()]));
            Err(InputError::all([ask.clone()].into_iter().chain(names).collect())
                .unwrap_or(InputError::at("", ask)))
        }
    }
}
