//! Where a script's files come from.

use tripwise_solver::{Phrase, phrase, utf16};

use crate::text::decode;

/// All that one import reads. The largest public feeders have about a tenth of it.
pub(super) const MOST_BYTES: usize = 128 << 20;
/// Longer than any system allows.
const MOST_PATH_BYTES: usize = 4096;

/// The files that a script may name. Paths have forward slashes.
pub trait Folder {
    /// The one spelling of the file that has this path in any letter case.
    fn find(&self, path: &str) -> Option<String>;
    /// A file's content. It may stop one byte after `most_bytes`.
    fn read(&self, path: &str, most_bytes: usize) -> Result<Vec<u8>, Phrase>;
}

pub(super) fn too_large() -> Phrase {
    phrase!("the files are too many, or together larger than {0} MiB", MOST_BYTES >> 20)
}

/// Whether a file's name is that of an OpenDSS script.
pub fn is_script(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("dss"))
}

/// OpenDSS's own editor writes the code page of Windows, which for letters is Latin-1.
pub(super) fn text(bytes: &[u8]) -> String {
    if utf16(bytes).is_some() || str::from_utf8(bytes).is_ok() {
        return decode(bytes).into_owned();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

/// A path's folder, with its last slash.
pub(super) fn parent(path: &str) -> &str {
    &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

/// A path as written in a script, from a folder.
pub(super) fn joined(directory: &str, written: &str) -> String {
    let is_absolute = written.starts_with(['/', '\\']) || written.get(1..2) == Some(":");
    let whole = format!("{}{written}", if is_absolute { "" } else { directory });
    let mut parts = Vec::new();
    for part in whole.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        if part == ".." && parts.last().is_some_and(|last| *last != "..") {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    format!("{}{}", if whole.starts_with(['/', '\\']) { "/" } else { "" }, parts.join("/"))
}

/// The file that a script means, and whether it is where the script says. Scripts often keep the paths of their
/// author's computer, so the path is also tried with ever fewer of its folders.
pub(super) fn resolve(
    folder: &dyn Folder,
    directory: &str,
    written: &str,
    open_files: &[String],
) -> Option<(String, bool)> {
    if directory.len() + written.len() > MOST_PATH_BYTES {
        return None;
    }
    let find = |directory: &str, written: &str| {
        let path = joined(directory, written);
        folder.find(&path).or_else(|| folder.find(&format!("{path}.dss")))
    };
    if let Some(path) = find(directory, written) {
        return Some((path, true));
    }
    let tails = written.match_indices(['/', '\\']).map(|(at, _)| &written[at + 1..]);
    let homes =
        [open_files.last(), open_files.first()].map(|file| file.map_or(directory, |file| parent(file)));
    let mut found = [written].into_iter().chain(tails).flat_map(|tail| homes.map(|home| find(home, tail)));
    found.find_map(|path| path.filter(|path| !open_files.contains(path))).map(|path| (path, false))
}
