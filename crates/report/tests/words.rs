//! The catalogue of Portuguese against the templates that the sources have.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use tripwise_report::language::{Language, say};
use tripwise_sheets::{Column, Decimal, Kind, Part, Reading, Sheet, TABLES, Value};
use tripwise_solver::{Phrase, phrase};

const CATALOGUE: &str = include_str!("../words/pt-BR.json");

fn catalogue() -> BTreeMap<String, String> {
    serde_json::from_str(CATALOGUE).unwrap()
}

/// The Rust string literal that a text starts with.
fn literal(text: &str) -> Option<String> {
    let mut characters = text.trim_start().strip_prefix('"')?.chars().peekable();
    let mut read = String::new();
    loop {
        match characters.next()? {
            '"' => return Some(read),
            '\\' => match characters.next()? {
                '\n' => while characters.next_if(char::is_ascii_whitespace).is_some() {},
                escaped @ ('"' | '\'' | '\\') => read.push(escaped),
                other => panic!("the template \"{read}…\" has \\{other}: lay text out around a template"),
            },
            other => read.push(other),
        }
    }
}

/// Gathers the templates of `phrase!` and `t` in a folder, apart from those in comments and tests.
fn scan(path: &Path, templates: &mut BTreeSet<String>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| scan(&entry.unwrap().path(), templates));
    } else if path.extension().is_some_and(|ending| ending == "rs") && !path.ends_with("tests.rs") {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        for (at, call) in code.match_indices("phrase!(").chain(code.match_indices("t(")) {
            if !code[..at].ends_with(|before: char| before.is_alphanumeric() || "_.".contains(before)) {
                templates.extend(literal(&code[at + call.len()..]));
            }
        }
    }
}

/// Each flag and choice that a column may hold.
fn worded_values(column: &Column) -> Vec<Value> {
    match column.kind {
        Kind::Flag => vec![Value::Flag(true), Value::Flag(false)],
        Kind::Choice(choices) => choices.iter().map(|(name, _)| Value::Text((*name).into())).collect(),
        Kind::Choices(choices) => {
            vec![Value::Texts(choices.iter().map(|(name, _)| (*name).into()).collect())]
        }
        _ => Vec::new(),
    }
}

/// Those with a letter in them.
fn templates() -> BTreeSet<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut templates = BTreeSet::new();
    let crates = fs::read_dir(root.join("crates")).unwrap().map(|entry| entry.unwrap().path());
    crates.chain([root.join("web")]).for_each(|folder| scan(&folder.join("src"), &mut templates));

    // The tables hold their templates as data.
    let templates = RefCell::new(templates);
    let note = |template: &str| {
        templates.borrow_mut().insert(template.to_owned());
        None
    };
    let noted = |phrase: &Phrase| phrase.render(&note, '.');
    for table in TABLES {
        noted(&table.label());
        table.readable_columns().for_each(|column| drop(noted(&column.label())));
        for column in table.columns {
            noted(&column.label());
            noted(&column.help());
            worded_values(column).iter().for_each(|value| drop(column.worded(value, &noted)));
        }
    }
    templates.take().into_iter().filter(|template| template.contains(char::is_alphabetic)).collect()
}

fn slots(template: &str) -> Vec<&str> {
    let mut slots: Vec<&str> =
        template.split('{').skip(1).filter_map(|rest| rest.split('}').next()).collect();
    slots.sort_unstable();
    slots
}

#[test]
fn every_template_has_an_entry_with_its_slots_and_no_entry_is_stale() {
    let (templates, catalogue) = (templates(), catalogue());
    let missing = templates.iter().filter(|template| !catalogue.contains_key(*template));
    let mut faults: Vec<String> = missing.map(|template| format!("missing: {template:?}")).collect();
    for (template, entry) in &catalogue {
        if !templates.contains(template) {
            faults.push(format!("stale: {template:?}"));
        } else if entry.is_empty() || slots(entry) != slots(template) {
            faults.push(format!("other slots: {template:?}: {entry:?}"));
        }
    }
    assert!(faults.is_empty(), "crates/report/words/pt-BR.json:\n{}", faults.join("\n"));
}

#[test]
fn the_catalogue_is_sorted_with_one_entry_a_line() {
    let tidy = serde_json::to_string_pretty(&catalogue()).unwrap();
    assert_eq!(CATALOGUE.lines().zip(tidy.lines()).find(|(found, wanted)| found != wanted), None);
}

#[test]
fn flags_and_choices_read_back_as_they_are_shown() {
    for language in Language::ALL {
        language.adopt_built_in();
        for column in TABLES.iter().flat_map(|table| table.columns) {
            for value in worded_values(column) {
                assert_eq!(column.parse(&column.worded(&value, &say).show(Decimal::Point), None), Ok(value));
            }
        }
    }
}

#[test]
fn any_portuguese_tag_gives_its_words_and_numbers_but_leaves_names_alone() {
    assert_eq!(["pt", "PT-pt", "pt_BR.UTF-8"].map(Language::from_tag), [Some(Language::Portuguese); 3]);
    assert_eq!(["ptx", "de", ""].map(Language::from_tag), [None; 3]);
    Language::Portuguese.adopt_built_in();
    let sentence = phrase!("The time dial of {0} ends at {1}.", "R1.5", 1.1);
    assert_eq!(say(&sentence), "O dial de tempo de R1.5 termina em 1,1.");
    assert_eq!(sentence.to_string(), "The time dial of R1.5 ends at 1.1.");
}

#[test]
fn the_headings_that_the_editor_shows_in_portuguese_are_imported() {
    Language::Portuguese.adopt_built_in();
    let mut misread = Vec::new();
    for table in TABLES.into_iter().filter(|table| table.part != Part::Study) {
        let headings: Vec<String> = table.columns.iter().map(|column| say(&column.label())).collect();
        let reading = Reading::guess(&Sheet::from_text("", &headings.join("\t")).unwrap());
        for (index, (column, heading)) in table.columns.iter().zip(headings).enumerate() {
            let key = reading.columns.get(index).cloned().flatten();
            if (reading.table.as_deref(), key.as_deref()) != (Some(table.key), Some(column.key)) {
                misread.push(format!("{}.{}: {heading}: {:?} {key:?}", table.key, column.key, reading.table));
            }
        }
    }
    assert!(misread.is_empty(), "give these an alias:\n{}", misread.join("\n"));
}
