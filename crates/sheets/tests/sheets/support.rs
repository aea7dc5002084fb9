use tripwise_sheets::{Imported, ImportedNetwork, Reading, RelayRule, import, read_file};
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

/// Imports files as they are guessed to be.
pub fn import_files(into: &Study, files: &[impl AsRef<[u8]>]) -> Result<Imported, InputError> {
    let mut sheets = Vec::new();
    for file in files {
        sheets.extend(
            read_file("file", file.as_ref())?
                .into_iter()
                .map(|sheet| (sheet.clone(), Reading::guess(&sheet))),
        );
    }
    import(into, &sheets)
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
