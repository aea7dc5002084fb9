//! All that the user has entered, finished or not, and its text in a file or in storage.

use std::collections::BTreeMap;
use std::sync::Arc;

use tripwise_sheets::{Kind, Table, Value};
use tripwise_solver::{InputError, Phrase, Problem, Study, phrase};

use super::blank::start_part;
use super::draft::{Draft, EMPTY, Entry, Marks};

/// The field that a saved study has only while it is unfinished. The solver does not know it, and so cannot
/// take a missing cell for a zero.
const UNFINISHED: &str = "unfinished_tables";

#[derive(Clone, Default)]
pub struct Entered {
    pub study: Arc<Study>,
    /// What is wrong with the study itself.
    pub problems: Arc<Vec<Problem>>,
    /// The tables that were typed in, by key.
    drafts: BTreeMap<&'static str, (Arc<Draft>, Arc<Marks>)>,
}

impl Entered {
    pub fn new(study: Study) -> Self {
        let error = study.validate().err().or_else(|| Some(InputError::at("", first_step(&study)?)));
        let problems = error.map(|error| error.problems).unwrap_or_default();
        Self { study: Arc::new(study), problems: Arc::new(problems), drafts: BTreeMap::new() }
    }

    /// Whether anything may be calculated from it.
    pub fn is_finished(&self) -> bool {
        self.problems.is_empty() && self.drafts.values().all(|(_, marks)| marks.is_empty())
    }

    /// Whether it has nothing to calculate yet.
    pub fn is_blank(&self) -> bool {
        first_step(&self.study).is_some()
    }

    pub fn draft(&self, table: &'static Table) -> Arc<Draft> {
        self.drafts
            .get(table.key)
            .map_or_else(|| Arc::new(Draft::of(table, &self.study)), |(draft, _)| draft.clone())
    }

    pub fn own_marks(&self, table: &Table) -> Marks {
        self.drafts.get(table.key).map(|(_, marks)| Marks::clone(marks)).unwrap_or_default()
    }

    /// With another study. A table stays as it was typed unless the study changes it.
    pub fn with_study(&self, study: Study) -> Self {
        if study == *self.study {
            return self.clone();
        }
        let mut drafts = self.drafts.clone();
        drafts.retain(|_, (draft, _)| draft.table.rows(&study) == draft.table.rows(&self.study));
        Self { drafts, ..Self::new(study) }
    }

    /// With a list as it was typed.
    pub fn with_draft(&self, draft: Draft) -> Self {
        let mut study = Study::clone(&self.study);
        start_part(&mut study, draft.table.part);
        draft.table.write(&mut study, &draft.rows().0);
        self.with_both(study, draft)
    }

    /// With one field of the table that holds the study's single values.
    pub fn with_field(&self, table: &'static Table, column: usize, mut entry: Entry) -> Self {
        let mut study = Study::clone(&self.study);
        if let Entry::Read(value) = &entry {
            super::blank::start_field(&mut study, table.columns[column].key);
            let (mut rows, before) = (table.rows(&study), study.clone());
            rows[0][column] = value.clone();
            table.write(&mut study, &rows);
            // A number that cannot be left out must not become a zero.
            let is_number = matches!(table.columns[column].kind, Kind::Number(_));
            if is_number && entry == EMPTY && table.rows(&study)[0][column] != Value::Empty {
                (study, entry) = (before, Entry::Unread(String::new()));
            }
        }
        let mut line = self.draft(table).lines[0].to_vec();
        line[column] = entry;
        let mut draft = Draft::of(table, &study);
        for (column, entry) in
            line.into_iter().enumerate().filter(|(_, entry)| matches!(entry, Entry::Unread(_)))
        {
            draft.set(0, column, entry);
        }
        self.with_both(study, draft)
    }

    fn with_both(&self, study: Study, draft: Draft) -> Self {
        let mut next = self.with_study(study);
        let marks = Arc::new(draft.marks());
        next.drafts.insert(draft.table.key, (Arc::new(draft), marks));
        next
    }

    /// The text to save, given the study as it is saved.
    pub fn to_json(&self, document: &Study) -> String {
        let text = document.to_json();
        if self.is_finished() {
            return text;
        }
        let unfinished = self.drafts.iter().filter(|(_, (_, marks))| !marks.is_empty());
        let tables: BTreeMap<_, Vec<&Vec<Entry>>> = unfinished
            .map(|(key, (draft, _))| (key, draft.lines.iter().map(|line| &**line).collect()))
            .collect();
        let tables = serde_json::to_string(&tables).unwrap_or_default();
        text.replacen('{', &format!("{{\n  \"{UNFINISHED}\": {tables},"), 1)
    }

    /// Reads what [`Self::to_json`] wrote.
    pub fn from_stored(text: &str) -> Result<Self, InputError> {
        Self::from_unfinished(text).map_or_else(|| Study::draft_from_json(text).map(Self::new), Ok)
    }

    /// Reads a study that was saved unfinished. Any other text gives `None`.
    pub fn from_unfinished(text: &str) -> Option<Self> {
        let rest = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('{')?.trim_start();
        let rest = rest.strip_prefix(&format!("\"{UNFINISHED}\""))?.trim_start().strip_prefix(':')?;
        let mut reader =
            serde_json::Deserializer::from_str(rest).into_iter::<BTreeMap<String, Vec<Vec<Entry>>>>();
        let tables = reader.next()?.ok()?;
        let fields = rest[reader.byte_offset()..].trim_start().strip_prefix(',')?;
        let mut entered = Self::new(Study::draft_from_json(&format!("{{{fields}")).ok()?);
        for (key, lines) in tables {
            let table = Table::named(&key)?;
            let fit = |mut line: Vec<Entry>| {
                line.resize(table.columns.len(), EMPTY);
                Arc::new(line)
            };
            let draft = Draft { table, lines: lines.into_iter().map(fit).collect() };
            let marks = Some(draft.marks()).filter(|marks| !marks.is_empty())?;
            entered.drafts.insert(table.key, (Arc::new(draft), Arc::new(marks)));
        }
        Some(entered)
    }
}

/// What a study needs that has nothing to calculate yet. It is valid, but "0 s, proved optimal" would mislead.
fn first_step(study: &Study) -> Option<Phrase> {
    let faults = study.protection.as_ref().and_then(|part| part.faults.as_ref()).map(Vec::len);
    let buses = study.network.as_ref().map(|part| part.buses.len());
    let sections = study.feeder.as_ref().map(|part| part.sections.len());
    match (faults, buses, sections) {
        (Some(1..), ..) | (_, Some(1..), _) | (.., Some(1..)) | (None, None, None) => None,
        (_, Some(0), _) => Some(phrase!("Enter the buses, a source and the lines.")),
        (.., Some(0)) => Some(phrase!("Enter the feeder's sections.")),
        (Some(0), ..) => Some(phrase!("Enter the relays, and then their faults.")),
    }
}
