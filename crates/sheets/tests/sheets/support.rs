use tripwise_sheets::{Choice, Imported, ImportedNetwork, RelayRule, Sheet, import, read_file};
use tripwise_solver::{InputError, Phrase, Study};

pub fn examples() -> impl Iterator<Item = Study> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    files.map(|file| Study::from_bytes(&std::fs::read(file.unwrap().path()).unwrap()).unwrap())
}

pub fn example(name: &str) -> Study {
    Study::from_bytes(
        &std::fs::read(format!("{}/../../examples/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    )
    .unwrap()
}

/// Each sheet of some files, with the same choice.
pub fn sheets(files: &[impl AsRef<[u8]>], choice: &Choice) -> Result<Vec<(Sheet, Choice)>, InputError> {
    let mut sheets = Vec::new();
    for file in files {
        sheets.extend(read_file("file", file.as_ref())?.into_iter().map(|sheet| (sheet, choice.clone())));
    }
    Ok(sheets)
}

/// Imports files as they are guessed to be.
pub fn import_files(into: &Study, files: &[impl AsRef<[u8]>]) -> Result<Imported, InputError> {
    import(into, &sheets(files, &Choice::default())?).map_err(|refusal| (*refusal).into())
}

/// The import after its one question has had the answer with these words.
#[track_caller]
pub fn answered(into: &Study, files: &[impl AsRef<[u8]>], words: &str) -> Imported {
    let mut sheets = sheets(files, &Choice::default()).unwrap();
    let refusal = import(into, &sheets).map(|imported| imported.notes).unwrap_err();
    let [question] = &refusal.questions[..] else { panic!("{refusal:?}") };
    let answer = question.answers.iter().find(|answer| answer.label.to_string().contains(words));
    sheets[question.sheet].1.apply(answer.unwrap_or_else(|| panic!("{question:?}")).change.clone());
    import(into, &sheets).unwrap_or_else(|refusal| panic!("{}", InputError::from(*refusal)))
}

#[track_caller]
pub fn assert_notes(imported: &Imported, words: &str) {
    let notes = Vec::from_iter(imported.notes.iter().map(ToString::to_string));
    assert!(notes.iter().any(|note| note.contains(words)), "{words}: {notes:#?}");
}

#[track_caller]
pub fn imported(into: &Study, files: &[impl AsRef<[u8]>]) -> Study {
    let imported = import_files(into, files).unwrap_or_else(|error| panic!("{error}"));
    imported.unsound.inspect(|error| panic!("{error}"));
    imported.study
}

/// As the command does without a flag.
pub fn import_network(bytes: &[u8]) -> Option<Result<ImportedNetwork, InputError>> {
    tripwise_sheets::import_network(bytes, RelayRule::EveryEnd, &Phrase::to_string)
}
