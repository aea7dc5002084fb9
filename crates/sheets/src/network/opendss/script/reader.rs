//! The files of a script, and the way from one to the next.

use std::collections::BTreeMap;
use std::rc::Rc;

use tripwise_solver::{Phrase, phrase};

use super::arithmetic::number;
use super::classes::COMMANDS;
use super::tokens::{Parameters, completed, items, lines};
use super::{Place, Read, Script};
use crate::network::notes::Notes;
use crate::network::opendss::folder::{Folder, MOST_BYTES, parent, resolve, text, too_large};

const MOST_DEPTH: usize = 32;
const MOST_FILES: usize = 20_000;
/// Values given, copied or searched for. A feeder of 10,000 buses has about 300,000.
const MOST_STEPS: usize = 2_500_000;

pub(super) struct Reader<'r> {
    folder: &'r dyn Folder,
    pub script: Script,
    pub notes: &'r mut Notes,
    /// The files that are being read, from the master down.
    open_files: Vec<String>,
    /// Where a file's name starts from.
    pub directory: String,
    /// The object that `~` goes on with. It is `None` for one that is skipped.
    pub active: Option<usize>,
    pub variables: BTreeMap<String, Rc<str>>,
    pub steps: usize,
    bytes_read: usize,
    files_read: usize,
}

pub fn read(folder: &dyn Folder, master: &str, notes: &mut Notes) -> Read<Script> {
    let mut reader = Reader {
        folder,
        script: Script::default(),
        notes,
        open_files: Vec::new(),
        directory: String::new(),
        active: None,
        variables: BTreeMap::new(),
        steps: 0,
        bytes_read: 0,
        files_read: 0,
    };
    let text = reader.text(master)?;
    reader.read_script(master.to_owned(), &text)?;
    Ok(reader.script)
}

impl Reader<'_> {
    pub fn spend(&mut self, steps: usize, place: &Place) -> Read<()> {
        self.steps += steps;
        if self.steps > MOST_STEPS {
            return Err(place.error(phrase!("the script sets more than {0} values", MOST_STEPS)));
        }
        Ok(())
    }

    fn text(&mut self, path: &str) -> Read<String> {
        let bytes = self.folder.read(path, MOST_BYTES - self.bytes_read)?;
        (self.bytes_read, self.files_read) = (self.bytes_read + bytes.len(), self.files_read + 1);
        if self.bytes_read > MOST_BYTES || self.files_read > MOST_FILES {
            return Err(too_large());
        }
        Some(text(&bytes))
            .filter(|text| !text.contains('\0'))
            .ok_or_else(|| phrase!("{0} is not a text file", self.shown(path)))
    }

    /// A path from the master's folder, so that a study does not tell where its files were kept.
    fn shown<'p>(&self, path: &'p str) -> &'p str {
        let home = parent(self.open_files.first().map_or(path, String::as_str));
        path.strip_prefix(home).unwrap_or(&path[parent(path).len()..])
    }

    fn find(&mut self, written: &str) -> Option<String> {
        let (path, is_as_written) = resolve(self.folder, &self.directory, written, &self.open_files)?;
        if !is_as_written {
            let sentence = phrase!("Not where the script says, so the file of that name is read");
            self.notes.add(sentence, [self.shown(&path).to_owned()]);
        }
        Some(path)
    }

    fn read_script(&mut self, path: String, text: &str) -> Read<()> {
        let file: Rc<str> = self.shown(&path).into();
        self.directory = parent(&path).to_owned();
        self.open_files.push(path);
        for (line, text) in lines(text) {
            self.read_line(text, &Place { file: file.clone(), line })?;
        }
        self.open_files.pop();
        Ok(())
    }

    pub fn redirect(&mut self, written: &str, place: &Place) -> Read<()> {
        let path = self.find(written).ok_or_else(|| place.error(missing(written)))?;
        if let Some(first) = self.open_files.iter().position(|open| *open == path) {
            let files =
                Vec::from_iter(self.open_files[first..].iter().chain([&path]).map(|it| self.shown(it)));
            return Err(place.error(phrase!("the redirects form a loop: {0}", files.join(" → "))));
        }
        if self.open_files.len() >= MOST_DEPTH {
            return Err(place.error(phrase!("the redirects are more than {0} files deep", MOST_DEPTH)));
        }
        let text = self.text(&path).map_err(|cause| place.error(cause))?;
        self.read_script(path, &text)
    }

    /// The first column of a file, for an array that is written as `(file=name)`.
    pub fn read_array(&mut self, written: &str, place: &Place) -> Read<String> {
        let path = self.find(written).ok_or_else(|| place.error(missing(written)))?;
        let text = self.text(&path).map_err(|cause| place.error(cause))?;
        let cells = Vec::from_iter(lines(&text).filter_map(|(_, line)| items(line).next()));
        // Only numbers, so that no script can copy some other file into a study.
        if !cells.iter().all(|cell| number(cell).is_some()) {
            return Err(place.error(phrase!("{0} is not a column of numbers", written)));
        }
        Ok(cells.join(" "))
    }

    /// The coordinates only serve the diagram, so nothing that is wrong with them stops the import.
    pub fn read_coordinates(&mut self, written: &str, is_swapped: bool, place: &Place) -> Read<()> {
        let Some(path) = self.find(written) else {
            self.notes.add(phrase!("Missing: a file of bus coordinates"), [place.of(written)]);
            return Ok(());
        };
        let text = self.text(&path).map_err(|cause| place.error(cause))?;
        for (line, row) in lines(&text) {
            // A spreadsheet that writes semicolons has decimal commas.
            let cells: Vec<String> = if row.contains(';') {
                row.split(';').take(3).map(|cell| cell.trim().trim_matches('"').replace(',', ".")).collect()
            } else {
                items(row).take(3).map(str::to_owned).collect()
            };
            let Some((bus, point)) = cells.split_first() else { continue };
            if let [Some(x), Some(y)] = Vec::from_iter(point.iter().map(|cell| coordinate(cell)))[..] {
                self.script.coordinates.insert(bus.to_lowercase(), if is_swapped { [y, x] } else { [x, y] });
            } else {
                let row = format!("{}:{line}", self.shown(&path));
                self.notes.add(phrase!("Skipped, as it is not a bus with two coordinates"), [row]);
            }
        }
        Ok(())
    }
}

fn coordinate(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|value: &f64| value.abs() < 1e12)
}

fn missing(written: &str) -> Phrase {
    phrase!("the file {0} is missing; bring the whole folder", written)
}

/// What tells a master file from the others.
#[derive(Default)]
pub struct Outline {
    pub has_circuit: bool,
    /// The files that it names, and for each whether that is a part of it, not a whole circuit that it compiles.
    pub files: Vec<(String, bool)>,
}

pub fn outline(text: &str) -> Outline {
    let mut outline = Outline::default();
    for (_, line) in lines(text) {
        let mut parameters = Parameters::new(line).map(|parameter| parameter.value);
        match (parameters.next().and_then(|word| completed(COMMANDS, word)), parameters.next()) {
            (Some("new"), Some(object)) => {
                outline.has_circuit |= object.to_lowercase().starts_with("circuit.")
            }
            (Some("redirect"), Some(file)) => outline.files.push((file.to_owned(), true)),
            (Some("compile"), Some(file)) => outline.files.push((file.to_owned(), false)),
            _ => {}
        }
    }
    outline
}
