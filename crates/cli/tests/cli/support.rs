use std::path::Path;
use std::process::Command;

use serde_json::Value;

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
    }
}

pub fn tripwise(arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_tripwise")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

pub fn example(name: &str) -> String {
    format!("{}/../../examples/{name}.json", env!("CARGO_MANIFEST_DIR"))
}

/// The path of a file that only this test uses.
pub fn scratch(name: &str) -> String {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().to_owned()
}

/// The path of such a file, with this text in it.
pub fn file(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).unwrap();
    scratch(name)
}

/// The path of a changed copy of an example.
pub fn changed(name: &str, copy: &str, change: impl FnOnce(&mut Value)) -> String {
    let mut study: Value = serde_json::from_slice(&std::fs::read(example(name)).unwrap()).unwrap();
    change(&mut study);
    file(copy, &study.to_string())
}
