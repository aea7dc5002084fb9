//! The commands that describe a circuit. The others are listed, and never run.

use std::rc::Rc;

use regex_lite::RegexBuilder;
use tripwise_solver::phrase;

use super::arithmetic::number;
use super::classes::{CLASSES, COMMANDS, OPTIONS};
use super::reader::Reader;
use super::tokens::{Parameter, Parameters, completed, decimal_comma, position};
use super::{Object, Place, Property, Read, Script};
use crate::network::opendss::folder::joined;

/// What `like=` leaves to the new object.
const NOT_COPIED: [&str; 5] = ["bus1", "bus2", "bus", "buses", "enabled"];
/// A long value counts as a step for each so many of its bytes.
const BYTES_A_STEP: usize = 64;
/// An object's values are gone through again for each of its users, so neither may be without end.
const MOST_PROPERTIES: usize = 20_000;
const MOST_VALUE_BYTES: usize = 20_000;

fn class_of(written: &str) -> Option<(&'static str, &'static str)> {
    CLASSES.into_iter().find(|(class, _)| class.eq_ignore_ascii_case(written))
}

impl Reader<'_> {
    pub fn read_line(&mut self, line: &str, place: &Place) -> Read<()> {
        if let Some(written) = decimal_comma(line) {
            return Err(place.error(phrase!(
                "{0}: write a point for the decimal mark, or a space between two values",
                written
            )));
        }
        if let Some(rest) = line.strip_prefix('~') {
            return self.edit(Parameters::new(rest), place);
        }
        let mut rest = Parameters::new(line);
        let Some(first) = rest.next().filter(|first| !first.value.is_empty()) else { return Ok(()) };
        if !first.name.is_empty() {
            // Line.L1.length=2, or a property alone.
            let (object, name) = first.name.rsplit_once('.').unwrap_or(("", first.name));
            if !object.is_empty() {
                let object = self.expanded(object);
                self.select(&object, place);
            }
            return self.edit([Parameter { name, ..first }].into_iter().chain(rest), place);
        }
        let command = completed(COMMANDS, first.value)
            .ok_or_else(|| place.error(phrase!("\"{0}\" is not a command of OpenDSS", first.value)))?;
        match command {
            "more" | "m" => self.edit(rest, place)?,
            "set" => rest.try_for_each(|option| self.set(option, place))?,
            "var" => {
                for Parameter { name, value } in rest {
                    let value = self.expanded(value);
                    self.spend(1 + value.len() / BYTES_A_STEP, place)?;
                    self.variables.insert(name.to_lowercase(), value);
                }
            }
            "clear" | "clearall" => self.clear(),
            "setbusxy" => {
                if let [Some(bus), Some(x), Some(y)] = self.arguments(rest, "bus x y")
                    && let Some((x, y)) = number(&x).zip(number(&y))
                {
                    self.script.coordinates.insert(bus.to_lowercase(), [x, y]);
                }
            }
            "open" | "close" => self.operate(command == "open", rest, place)?,
            "new" | "edit" | "select" | "enable" | "disable" | "batchedit" | "redirect" | "compile"
            | "cd" | "buscoords" | "latlongcoords" => {
                let subject = rest.next().map(|subject| self.expanded(subject.value));
                let subject = subject.ok_or_else(|| place.error(phrase!("{0} needs a name", first.value)))?;
                self.act_on(command, &subject, rest, place)?;
            }
            "allocateloads" | "makeposseq" | "reduce" | "remove" | "reconductor" | "rephase"
            | "distribute" => {
                let sentence = phrase!("Not run, although it would change the circuit in OpenDSS");
                self.notes.add(sentence, [place.of(command)]);
            }
            _ => self.notes.add(phrase!("Commands that are not run"), [command.to_owned()]),
        }
        Ok(())
    }

    fn act_on(&mut self, command: &str, subject: &str, rest: Parameters<'_>, place: &Place) -> Read<()> {
        match command {
            "new" | "edit" | "select" => {
                if command == "new" {
                    self.create(subject, place)?
                } else {
                    self.select(subject, place)
                }
                self.edit(rest.filter(|_| command != "select"), place)
            }
            "batchedit" => self.edit_all(subject, &Vec::from_iter(rest), place),
            "enable" | "disable" => {
                let change =
                    [Parameter { name: "enabled", value: if command == "enable" { "y" } else { "n" } }];
                if let Some(class) = subject.strip_suffix(".*") {
                    return self.edit_all(&format!("{class}..*"), &change, place);
                }
                self.select(subject, place);
                self.edit(change.into_iter(), place)
            }
            "redirect" => {
                let directory = self.directory.clone();
                self.redirect(subject, place).map(|()| self.directory = directory)
            }
            // Unlike Redirect, it stays in the other file's folder.
            "compile" => self.redirect(subject, place),
            "cd" => {
                self.directory = joined(&self.directory, subject) + "/";
                self.spend(self.directory.len(), place)
            }
            _ => self.read_coordinates(subject, command == "latlongcoords", place),
        }
    }

    /// A value, with a variable such as `@bus` in `@bus.1.2` replaced.
    fn expanded(&self, value: &str) -> Rc<str> {
        let (name, rest) = value.split_at(value.find(['.', '^']).unwrap_or(value.len()));
        let known = name.starts_with('@').then(|| self.variables.get(&name.to_lowercase())).flatten();
        known.map_or_else(|| value.trim().into(), |known| format!("{known}{rest}").into())
    }

    /// As `expanded`, in each item of an array or of arithmetic.
    fn expanded_items(&mut self, value: &str, place: &Place) -> Read<Rc<str>> {
        if !value.contains('@') {
            return Ok(value.trim().into());
        }
        let mut text = String::new();
        for piece in value.split_inclusive([' ', '\t', ',', '|']) {
            let word = piece.trim_end_matches([' ', '\t', ',', '|']);
            let replaced = self.expanded(word);
            self.spend(replaced.len() / BYTES_A_STEP, place)?;
            text.extend([&replaced, &piece[word.len()..]]);
        }
        Ok(text.trim().into())
    }

    fn arguments<const N: usize>(&self, given: Parameters<'_>, names: &str) -> [Option<Rc<str>>; N] {
        let mut values = [const { None }; N];
        for (index, Parameter { name, value }) in given.enumerate() {
            if let Some(slot) = values.get_mut(position(names, name).unwrap_or(index)) {
                *slot = Some(self.expanded(value));
            }
        }
        values
    }

    fn clear(&mut self) {
        let cleared = std::mem::take(&mut self.script);
        if let Some(name) = cleared.name {
            *self.notes = Default::default();
            self.notes
                .add(phrase!("Skipped, as a later circuit takes its place"), [format!("circuit.{name}")]);
        }
        let kept = cleared.options.into_iter().filter(|(name, _)| *name == "defaultbasefrequency");
        (self.script, self.active) = (Script { options: kept.collect(), ..Script::default() }, None);
    }

    fn set(&mut self, option: Parameter<'_>, place: &Place) -> Read<()> {
        let text = self.expanded_items(option.value, place)?;
        match completed(OPTIONS, option.name) {
            Some("datapath") => self.act_on("cd", &text, Parameters::new(""), place)?,
            Some("object" | "element") => self.select(&text, place),
            Some("allocationfactors") => {
                self.edit_all("load..*", &[Parameter { name: "allocationfactor", value: &text }], place)?;
            }
            Some(name @ ("voltagebases" | "basefrequency" | "defaultbasefrequency" | "earthmodel")) => {
                let property = Property { name, text, place: place.clone(), order: self.steps };
                self.script.options.insert(name, property);
            }
            _ => self.notes.add(phrase!("Options of Set that are not used"), [option.name.to_lowercase()]),
        }
        Ok(())
    }

    /// The class and the name. The class may be left out where it is that of the object before.
    fn split<'t>(&self, label: &'t str) -> (&'t str, &'t str) {
        let class = self.active.map_or("", |index| self.script.objects[index].class);
        label.split_once('.').unwrap_or((class, label))
    }

    fn create(&mut self, label: &str, place: &Place) -> Read<()> {
        let (mut class, mut name) = self.split(label);
        if class.is_empty() || name.trim().is_empty() {
            return Err(place.error(phrase!("\"{0}\" is not a class and a name, such as Line.L1", label)));
        }
        if class.eq_ignore_ascii_case("circuit") {
            if self.script.name.is_some() {
                self.clear();
            }
            self.script.name = Some(name.to_owned());
            (class, name) = ("vsource", "source");
        }
        self.spend(4 + name.len() / BYTES_A_STEP, place)?;
        let Some((class, _)) = class_of(class) else {
            let sentence = phrase!("Skipped, as the class {0} is not read", class.to_lowercase());
            self.notes.add(sentence, [name.to_owned()]);
            self.active = None;
            return Ok(());
        };
        let count = self.script.objects.len();
        let index = *self.script.indices.entry((class, name.to_lowercase())).or_insert(count);
        if index == count {
            let (name, place) = (name.to_owned(), place.clone());
            self.script.objects.push(Object { class, name, place, properties: Vec::new(), open: [0; 3] });
        } else {
            self.notes.add(phrase!("Defined again, which is read as an edit"), [place.of(label)]);
        }
        self.active = Some(index);
        Ok(())
    }

    fn select(&mut self, label: &str, place: &Place) {
        let (class, name) = self.split(label);
        let (class, name) =
            if class.eq_ignore_ascii_case("circuit") { ("vsource", "source") } else { (class, name) };
        let key = class_of(class).map(|(class, _)| (class, name.to_lowercase()));
        self.active = key.as_ref().and_then(|key| self.script.indices.get(key)).copied();
        if self.active.is_none() && (key.is_some() || class.is_empty()) {
            self.notes
                .add(phrase!("Skipped, as it changes an object that does not exist"), [place.of(label)]);
        }
    }

    fn operate(&mut self, opens: bool, arguments: Parameters<'_>, place: &Place) -> Read<()> {
        let [label, terminal, conductor] = self.arguments(arguments, "object terminal conductor");
        let count = |name, text: Option<Rc<str>>, most| {
            text.map_or(Ok(0), |text| Property { name, text, place: place.clone(), order: 0 }.count(0..=most))
        };
        let (terminal, conductor) = (count("term", terminal, 3)?, count("cond", conductor, 31)?);
        self.select(&label.unwrap_or_default(), place);
        if let Some(index) = self.active {
            let open = &mut self.script.objects[index].open[terminal.max(1) - 1];
            let conductors = if conductor == 0 { u32::MAX } else { 1 << (conductor - 1) };
            *open = if opens { *open | conductors } else { *open & !conductors };
        }
        Ok(())
    }

    /// `subject` is a class, a point and a regular expression.
    fn edit_all(&mut self, subject: &str, changes: &[Parameter<'_>], place: &Place) -> Read<()> {
        let (class, pattern) = self.split(subject);
        self.active = None;
        let Some((class, _)) = class_of(class) else { return Ok(()) };
        let expression = RegexBuilder::new(pattern).case_insensitive(true).size_limit(1 << 14).build();
        let expression =
            expression.map_err(|_| place.error(phrase!("\"{0}\" is not a regular expression", pattern)))?;
        self.spend(self.script.objects.len() / 16, place)?;
        for index in 0..self.script.objects.len() {
            let object = &self.script.objects[index];
            if object.class == class {
                let is_match = expression.is_match(&object.name);
                self.spend(1 + object.name.len() * pattern.len() / 256, place)?;
                if is_match {
                    self.active = Some(index);
                    self.edit(changes.iter().copied(), place)?;
                }
            }
        }
        Ok(())
    }

    fn edit<'t>(&mut self, parameters: impl Iterator<Item = Parameter<'t>>, place: &Place) -> Read<()> {
        let Some(index) = self.active else { return Ok(()) };
        let (class, names) = class_of(self.script.objects[index].class).unwrap_or_default();
        let mut next = Some(0);
        for Parameter { name: written, value } in parameters {
            self.spend(1 + value.len() / BYTES_A_STEP, place)?;
            let at = if written.is_empty() { next } else { position(names, written) };
            next = at.map(|at| at + 1);
            let Some(name) = at.and_then(|at| names.split_ascii_whitespace().nth(at)) else {
                let sentence = phrase!("Skipped, as the class {0} has no such property", class);
                self.notes.add(sentence, [place.of(if written.is_empty() { value } else { written })]);
                continue;
            };
            let text = match Parameters::new(value).next().filter(|_| value.contains('=')) {
                Some(file) if file.name.eq_ignore_ascii_case("file") => {
                    self.read_array(file.value, place)?.into()
                }
                _ => self.expanded_items(value, place)?,
            };
            if text.len() > MOST_VALUE_BYTES || self.script.objects[index].properties.len() > MOST_PROPERTIES
            {
                return Err(place.error(phrase!("the value is too long, or the object has too many")));
            }
            if text.is_empty() {
                continue;
            }
            let property = Property { name, text, place: place.clone(), order: self.steps };
            if name == "like" {
                let original = self.script.named(class, &property.text, &property)?;
                let copied = original.properties.iter().filter(|it| !NOT_COPIED.contains(&it.name));
                let copied = Vec::from_iter(copied.cloned());
                self.spend(copied.iter().map(|it| 1 + it.text.len() / BYTES_A_STEP).sum(), place)?;
                let own = &mut self.script.objects[index].properties;
                own.retain(|it| NOT_COPIED.contains(&it.name));
                own.extend(copied);
            }
            self.script.objects[index].properties.push(property);
        }
        Ok(())
    }
}
