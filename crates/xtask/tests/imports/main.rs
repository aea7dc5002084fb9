//! Imports run one way: at no level do modules import each other in a circle.

mod circles;
mod modules;

use std::fs;
use std::path::Path;

use circles::circles;
use modules::Crate;

/// The root of each crate that is checked.
const CRATES: &[&str] = &[
    "crates/bench/src/main.rs",
    "crates/cli/src/main.rs",
    "crates/editor/src/lib.rs",
    "crates/files/src/lib.rs",
    "crates/job/src/lib.rs",
    "crates/report/src/lib.rs",
    "crates/sheets/src/lib.rs",
    "crates/solver/src/lib.rs",
    "crates/worker/src/lib.rs",
    "crates/xtask/src/main.rs",
    "web/src/main.rs",
];

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut found = Vec::new();
    for root in CRATES {
        let path = workspace.join(root);
        let read = Crate::read(&fs::read_to_string(&path).expect(root), path.parent().unwrap());
        found.extend(circles(&read).into_iter().map(|circle| format!("{root}: {circle}")));
    }
    assert!(found.is_empty(), "move what they share to a module below them:\n\n{}", found.join("\n\n"));
}

/// The first line of each circle in a crate of one file.
fn circles_in(source: &str) -> Vec<String> {
    let found = circles(&Crate::read(source, Path::new("")));
    found.iter().map(|circle| circle.lines().next().unwrap().to_owned()).collect()
}

#[test]
fn a_circle_is_found_however_its_imports_are_written() {
    for back in [
        "use crate::a::A;",
        "use super::{a::{self as first}};",
        "use crate::a::*;",
        "pub use crate::a::A;",
        "use crate::Renamed;",
        "fn f() { crate::a::A::new(); }",
        "fn f() { use crate::a::A; }",
        "fn f() { view! { <p>{super::a::A}</p> } }",
        "use super::*; fn f(_: Renamed) {}",
        "mod deep { fn f(_: super::super::a::A) {} }",
    ] {
        let source = format!(
            "pub use a::A as Renamed; mod a {{ use crate::b::B; struct A; }} mod b {{ struct B; {back} }}"
        );
        assert_eq!(circles_in(&source), ["crate::a -> crate::b -> crate::a"], "{back}");
    }
}

#[test]
fn a_parents_own_items_are_a_node_and_its_re_exports_are_not() {
    let parent =
        |own| format!("mod p {{ pub use c::C; struct P; {own} mod c {{ use super::P; struct C; }} }}");
    assert_eq!(circles_in(&parent("fn f(_: C) {}")), ["crate::p -> crate::p::c -> crate::p"]);
    assert_eq!(circles_in(&parent("")), [""; 0]);
    assert_eq!(circles_in(&parent("#[cfg(test)] mod tests { use super::C; fn f(_: super::P) {} }")), [""; 0]);
}

#[test]
fn a_longer_circle_is_named_whole() {
    let source =
        "mod a { use crate::b; } mod b { use crate::c; } mod c { use crate::a; } mod d { use crate::a; }";
    assert_eq!(circles_in(source), ["crate::a -> crate::b -> crate::c -> crate::a"]);
}
