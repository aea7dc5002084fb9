//! Files in memory: those that were picked or dropped, and the content of zips.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use tripwise_solver::{InputError, Phrase, phrase};
use zip::ZipArchive;

use super::folder::{Folder, MOST_BYTES, is_script, joined, too_large};

const MOST_FILES: usize = 100_000;

type Content<'b> = Box<dyn Fn(usize) -> Result<Vec<u8>, Phrase> + 'b>;

/// A file is read, or unpacked, only when a script names it: a feeder often lies among gigabytes of load shapes.
#[derive(Default)]
pub struct Bundle<'b> {
    /// Each file's path and content, by its path in lower case.
    files: BTreeMap<String, (String, Content<'b>)>,
}

impl<'b> Bundle<'b> {
    /// The greatest size of a zip.
    pub const MOST_ZIP_BYTES: usize = 2 * MOST_BYTES;

    /// `content` is asked for the file's bytes, and is told how many are wanted at most.
    pub fn add(&mut self, path: &str, content: impl Fn(usize) -> Result<Vec<u8>, Phrase> + 'b) {
        let path = joined("", path.trim_start_matches(['/', '\\']));
        // macOS packs a twin of each file, with its attributes.
        if !path.rsplit('/').next().is_some_and(|name| name.starts_with("._")) {
            self.files.insert(path.to_lowercase(), (path, Box::new(content)));
        }
    }

    pub fn add_zip(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), InputError> {
        let unreadable =
            |error: &dyn std::fmt::Display| phrase!("cannot be unpacked: {0}", error.to_string());
        let is_large = bytes.len() > Self::MOST_ZIP_BYTES;
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(&error));
        let archive =
            archive.map_err(|cause| InputError::at(name, if is_large { too_large() } else { cause }))?;
        if self.files.len() + archive.len() > MOST_FILES {
            return Err(InputError::at(name, too_large()));
        }
        let archive = std::rc::Rc::new(RefCell::new(archive));
        let count = archive.borrow().len();
        for index in 0..count {
            let path =
                archive.borrow().name_for_index(index).and_then(Result::ok).map(|path| path.into_owned());
            let Some(path) = path.filter(|path| !path.ends_with('/')) else { continue };
            let (archive, name) = (archive.clone(), path.clone());
            self.add(&path, move |most_bytes| {
                let failed = |error: &dyn std::fmt::Display| phrase!("{0}: {1}", &name, unreadable(error));
                let (mut archive, mut bytes) = (archive.borrow_mut(), Vec::new());
                let entry = archive.by_index(index).map_err(|error| failed(&error))?;
                entry.take(most_bytes as u64 + 1).read_to_end(&mut bytes).map_err(|error| failed(&error))?;
                Ok(bytes)
            });
        }
        Ok(())
    }

    /// The paths of its .dss files.
    pub fn scripts(&self) -> Vec<String> {
        self.files.values().map(|(path, _)| path).filter(|path| is_script(path)).cloned().collect()
    }
}

impl Folder for Bundle<'_> {
    fn find(&self, path: &str) -> Option<String> {
        self.files.get(&path.to_lowercase()).map(|(path, _)| path.clone())
    }

    fn read(&self, path: &str, most_bytes: usize) -> Result<Vec<u8>, Phrase> {
        let (_, content) = self
            .files
            .get(&path.to_lowercase())
            .ok_or_else(|| phrase!("there is no {0} \"{1}\"", ".dss", path))?;
        content(most_bytes)
    }
}
