//! OpenDSS's language.

use super::{SOURCE, assert_line, assert_notes, import, network, refusal, study};

const CODE: &str = "New LineCode.k r1=2 x1=1 units=km\n";

#[test]
fn a_line_is_the_same_however_it_is_written() {
    let plain = network(&format!("{CODE}New Line.l bus1=a bus2=b linecode=k length=3 units=km"));
    assert_line(&plain.lines[0], 3.0, 6.0);
    for written in [
        "new line.l a b k 3 units=km",
        "NEW OBJECT=LINE.l BUS1=A, BUS2 = B ,LINECODE =K LENGTH= 3 UNITS=KM",
        "n \"Line.l\" bus1='a.1.2.3' bus2={b} linec=[k] len=(3) u=km",
        "New Line.l bus2=b k 3 bus1=a units=km",
        "New Line.l a,,k,3 bus2=b units=km",
        "New Line.l a b\n~ linecode=k ! length=9\n\n// length=8\nmore length=3//7\nm units=km",
        "New Line.l a b k\n~length=3 units=km\n/* New Line.x a c\n~ length=9\n*/\n/* Edit Line.l length=8 */",
        "New Line.l a b k length=(2 sqr 5 + sqrt) units=km",
        "New Line.l a b k length=\"30 sin 12 swap / inv 72 *\" units=km",
        "New Line.l a b k 9 units=km\nNew Monitor.m line.l\n~ length=7\nEdit Line.L length=3",
        "New Line.l a b k 9\nNew LineCode.other\nLine.l.length=3 units=km",
        "New Line.l a b k 9 units=km\nNew LineCode.other\nSelect Line.l\nlength=3",
        "New Line.l a b k 9 units=km\nBatchEdit Line.^L$ length=3\nBatchEdit Line.x.* length=5",
        "var @far=b @km=1.5\nNew Line.l a @far.1.2.3 k length=(@km 2 *) units=km",
        "New Line.l a b k 3 units=km\nEdit LineCode.k r1=50",
        "New Line.l a b k 3 units=km enabled=no\nEnable Line.l\nOpen Line.l 2\nClose Line.l term=2",
        "New Line.l a b k 3 units=km\rSolve\r\nShow voltages\u{1a}",
    ] {
        assert_eq!(network(&format!("{CODE}{written}")), plain, "{written}");
    }
}

#[test]
fn lengths_are_converted_as_opendss_converts_them() {
    for (written, length_km, r_ohm) in [
        ("linecode=k length=500 units=m", 0.5, 1.0),
        ("units=mi length=1 linecode=k", 1.609344, 3.218688),
        ("linecode=k length=2", 2.0, 4.0),
        ("r1=2 length=3 units=kft", 0.9144, 6.0),
        ("units=ft r1=2 length=1000", 0.3048, 2000.0),
        ("r1=2 length=3", 0.9144, 6.0),
        ("rmatrix=[3|1 3|1 1 3] length=1 units=km", 1.0, 2.0),
        ("rmatrix=[3 1 1|1 3 1|1 1 3] length=1 units=km", 1.0, 2.0),
        ("rmatrix=[3 1 3 1 1 3] length=1 units=km", 1.0, 2.0),
    ] {
        assert_line(&network(&format!("{CODE}New Line.l a b {written}")).lines[0], length_km, r_ohm);
    }
}

#[test]
fn a_copy_has_what_its_original_had_then_but_not_its_buses() {
    let lines =
        network("New Line.l a b r1=2 length=3 units=km faultrate=1\nNew Line.m b c like=l\nLine.l.r1=5")
            .lines;
    assert_line(&lines[0], 3.0, 15.0);
    assert_line(&lines[1], 3.0, 6.0);
    assert_eq!((&*lines[1].from, &*lines[1].to, lines[1].permanent_per_km_yr), ("b", "c", Some(0.2)));
}

#[test]
fn an_error_names_its_file_its_line_and_its_cause() {
    for (script, expected) in [
        ("\nNew Line.l a b length=two", "m.dss, line 3: length=two: \"two\" is not a number"),
        ("New Line.l a b length=(1 0 /)", "line 2: length=1 0 /: \"1 0 /\" is not a number"),
        ("New Line.l a b length=nan", "is not a number"),
        ("New Line.l a b length=1,5", "line 2: length=1,5: write a point"),
        ("New Line.l a b\n~ linecode=none", "line 3: linecode=none: there is no linecode \"none\""),
        ("New Line.l a b units=yd", "the unit must be"),
        ("New Line.l a b rmatrix=[1|2]", "too small for 3 phases"),
        ("New Line.l a b phases=1e9", "it must be from 1 to 16"),
        ("New Line.l a b.x", "\"b.x\" is not a bus with its nodes"),
        ("New Line.l a", "line 2: line.l: it has no bus2"),
        ("New Line.l like=m", "there is no line \"m\""),
        ("New Transformer.t wdg=3", "it must be from 1 to 2"),
        ("Nwe Line.l a b", "line 2: \"Nwe\" is not a command of OpenDSS"),
        ("BatchEdit Line.* length=1", "\"*\" is not a regular expression"),
    ] {
        assert!(refusal(script).contains(expected), "{}", refusal(script));
    }
    assert!(import(&[("m.dss", "New Line.l a b")]).unwrap_err().to_string().contains("has no circuit"));
}

#[test]
fn all_that_is_skipped_is_listed_in_groups() {
    let monitors: String = (0..5000).map(|index| format!("New Monitor.m{index}\n")).collect();
    let study = study(&format!(
        "{monitors}DOScmd del *.*\nSolve\nsolve\nSet loadmult=2\nNew Line.l a b lenght=2\nEdit Line.x length=1\nReduce\n\
         New Line.far x y\nNew Load.far bus1=y"
    ));
    assert_notes(&study, "Skipped, as the class monitor is not read: m0, ", "m11 and 4988 more.");
    assert_notes(&study, "Commands that are not run", ": doscmd, solve.");
    assert_notes(&study, "Options of Set", "loadmult");
    assert_notes(&study, "Skipped, as the class line has no such property", "lenght (m.dss:5006)");
    assert_notes(&study, "Skipped, as it changes an object that does not exist", "Line.x (m.dss:5007)");
    assert_notes(&study, "Not run, although it would change", "reduce");
    assert_notes(&study, "Dropped, as no source reaches it", "line.far, load.far");
    assert_notes(&study, "Assumed: OpenDSS's default impedance", "l");
    assert_notes(&study, "Assumed: OpenDSS's default failure rate of 0.1", "l");
    assert!(study.notes.len() < 25);
}

#[test]
fn the_last_circuit_counts() {
    let study = study(&format!(
        "New Line.old a b\nClear\n{}New Line.new a c",
        SOURCE.replace("Circuit.c", "Circuit.d")
    ));
    assert_notes(&study, "Skipped, as a later circuit takes its place", "circuit.c");
    assert_eq!((&*study.name, &*study.network.unwrap().lines[0].id), ("d", "new"));
}

#[test]
fn a_script_that_multiplies_itself_is_refused() {
    let doubling: String =
        (0..60).map(|_| "New Line.l a b\nvar @a=@a.xxxxxxxx\n~ ratings=[@a @a]\n").collect();
    assert_eq!(network(&format!("var @a=1\n{doubling}")).lines.len(), 1);
    let copies: String =
        (0..4000).map(|index| format!("New Load.l{} like=l{index} kw=1\n", index + 1)).collect();
    assert!(refusal(&format!("New Load.l0 bus1=a\n{copies}")).contains("sets more than"));
}
