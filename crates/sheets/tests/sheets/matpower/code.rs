//! The MATLAB that a case is written in.

use super::{CASE, study};
use crate::support::import_network;

#[track_caller]
fn assert_alike(text: &str, plain: &str) {
    assert_eq!(study(text).network, study(plain).network, "{text}");
}

#[track_caller]
fn assert_refused(text: &str, expected: &str) {
    let message = import_network(text.as_bytes()).unwrap().map(drop).expect_err(text).to_string();
    assert!(message.contains(expected), "{text}\n{message}");
}

#[test]
fn a_case_reads_alike_however_it_is_written() {
    let other = "mpc.baseMVA = 1;";
    for text in [
        CASE.replace('\n', "\r\n"),
        CASE.replace('\n', "\r"),
        CASE.replace("mpc", "grid"),
        CASE.replace("function mpc = three", "clear; clc"),
        CASE.replace("function mpc = three", "function [baseMVA, bus, gen, branch] = three")
            .replace("mpc.", ""),
        CASE.replace("mpc.gen = [", "g = [").replace("mpc.branch =", "mpc.gen = [g; []]; mpc.branch ="),
        CASE.replace("  2 3 0", "%{\n 9 9 9 ];\n%}\n# ];\n  2 3 0"),
        CASE.replace("...\n", "... it's ];\n % more\n"),
        CASE.replace("'2';", "'100% ['; mpc.baseMVA = 7,"),
        format!("{CASE}%{{\n  %{{\n{other}\n  %}}\n{other}\n%}}\n"),
        format!("{CASE}#{{\n{other}\n#}}\nend\n\u{1a}"),
        format!("{CASE}return;\n{other}"),
        format!("{CASE}function other\n{other}"),
        format!("{CASE}if 0\n if 1, {other} end\nelseif 2 > 1\n x = 1;\nelse\n {other}\nend"),
        format!("{CASE}for k = 1:3\n costs(k) = price(k);\nend\nfprintf('%d', 1); results = runpf(mpc);"),
        // A mark with more on its line opens no block.
        CASE.replace("mpc.gen =", "%{ machines\nmpc.gen ="),
    ] {
        assert_alike(&text, CASE);
    }
}

#[test]
fn a_cell_may_be_arithmetic() {
    for cell in [
        "1/4",
        "0.5 - 0.25",
        "0.5-0.25",
        "(1 -0.75)",
        "2^-2",
        "-2^2/-16",
        "sqrt(1 / 16)",
        "+.25",
        "25d-2",
        "1./4",
        "1 + -3 * .25",
    ] {
        assert_alike(&CASE.replace("0 0.3 0", &format!("0 {cell} 0")), &CASE.replace("0.3", "0.25"));
    }
}

#[test]
fn code_that_changes_the_data_is_run() {
    let halved = CASE.replace("0.3", "0.15").replace("0 0.1 0", "0 0.05 0");
    let in_service = CASE.replace("0 0 -360", "0 1 -360");
    let off = "  1 2 0 0.1 0.02 120 0 0 0 0 0 -360 360;";
    for (code, plain) in [
        (
            "[F_BUS, T_BUS, R, ...\n X] = idx_brch;\nZ = mpc.bus(1, 10) / 69; mpc.branch(:, [R X]) = mpc.branch(:, [R, X]) / Z;",
            &halved,
        ),
        ("define_constants\nmpc.branch(1:end, BR_X) = 0.5 .* mpc.branch(:, BR_X)';", &halved),
        ("mpc.branch(2, 11) = 1;", &in_service),
        ("k = find(mpc.branch(:, 11) == 0); mpc.branch(k, 11) = 1;", &in_service),
        ("mpc.branch(~mpc.branch(:, 11), end - 2) = true;", &in_service),
        ("mpc.branch(2, :) = [];", &CASE.replace(off, "")),
        ("mpc.gen(end + 1, :) = mpc.gen(1, :);", &CASE.replace("150 0]", "150 0; 1 0 0 0 0 1 200 1 150 0]")),
    ] {
        assert_alike(&format!("{CASE}{code}"), plain);
    }
}

#[test]
fn code_that_cannot_be_run_is_refused_with_its_line() {
    for code in [
        "mpc = scale_load(2, mpc);",
        "mpc.branch(:, 4) = convert(mpc.branch(:, 4));",
        "z = base(20);\nmpc.branch(:, 4) = mpc.branch(:, 4) / z;",
        "mpc.branch(:, 4) /= 2;",
        "mpc.('baseMVA') = 10;",
        "[mpc.bus, x] = deal(1, 2);",
        "for k = 1:3\n mpc.branch(k, 4) = 1;\nend",
        "for k = 1:3 mpc.branch(k, 4) = 1; end",
        "if nargin > 0\n mpc.baseMVA = 10;\nend",
        "if nargin > 0, return; end\nmpc.baseMVA = 10;",
        "more_branches",
        "run('more.m')",
        "eval('mpc.baseMVA = 10');",
        "mpc.bus(1e6, 1e6) = 1;",
        &format!("mpc.baseMVA = {}1;", "(".repeat(10_000)),
    ] {
        assert_refused(&format!("{CASE}{code}"), "Line 16: this code may change the case");
    }
    assert_refused("function mpc = more\nmpc = loadcase('case9');", "Line 2: this code");
}

#[test]
fn every_fault_of_a_case_is_named_with_its_line() {
    let broken = CASE.replace("0 0.3 0", "0 x 0").replace("1 0 0 Inf -Inf 1 200 1 150 0", "1 0 0");
    assert_refused(&broken, "Line 14: \"x\" is not a number");
    assert_refused(&broken, "Line 10: a row of mpc.gen");
    assert_refused(&CASE.replace("0.3", "0,3"), "Line 14: this row has 14 columns");
    assert_refused(&CASE.replace("0.3", "0.3.1"), "Line 14: \"0.3.1\" is not a number");
    assert_refused(&CASE.replace("0.3", "NaN"), "in row 3 of mpc.branch, column 4 cannot be NaN");
    assert_refused(&CASE.replace("  2 3 0", "  2 2.5 0"), "column 2 cannot be 2.5");
    assert_refused(&CASE[..CASE.len() - 20], "Line 11: this bracket is never closed");
    assert_refused(&CASE.replace("mpc.gen", "gen"), "no matrix mpc.gen");
    assert_refused("MATLAB 5.0 MAT-file", "savecase");
    assert!(import_network(b"primary,backup").is_none() && import_network(b"{\"format\": 1}").is_none());
}
