//! The trade's names for curves: "IEC NI", "C1", "Normal inversa".

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::protection::curve_names;
use tripwise_solver::{Study, phrase};

use crate::import::layout::{Unit, offered};
use crate::import::reading::Read;
use crate::import::report::{Report, some_of};
use crate::tables::{Kind, Names, Value};
use crate::text::{is_among, plain};

/// Each shape's names, with the curves that have it.
const SHAPES: [(&str, &[&str]); 7] = [
    (
        "si|ni|sit|nit|standard inverse|normal inverse|normally inverse|normal inversa|normalmente inversa|inversa normal|inversa padrao",
        &["iec-si"],
    ),
    ("vi|vit|very inverse|muito inversa", &["iec-vi", "ieee-vi"]),
    ("ei|eit|extremely inverse|extremamente inversa", &["iec-ei", "ieee-ei"]),
    ("lti|li|long inverse|inversa longa|tempo longo", &["iec-lti"]),
    ("sti|short inverse|inversa curta|tempo curto", &["iec-sti"]),
    ("moderately inverse|moderadamente inversa", &["ieee-mi"]),
    ("dt|dmt|definite|tempo definido", &["definite-time"]),
];

/// Names that hold their own standard: the letters of IEC 60255-151, and SEL's numbers.
const CODES: [(&str, &str); 14] = [
    ("c1|iec c1|iec a|iec class a|iec type a", "iec-si"),
    // In Portuguese, MI is "muito inversa".
    ("c2|iec c2|iec b|iec class b|iec type b|iec mi", "iec-vi"),
    ("c3|iec c3|iec c|iec class c|iec type c", "iec-ei"),
    ("c4|iec c4", "iec-lti"),
    ("c5|iec c5", "iec-sti"),
    ("iec d|ieee mi", "ieee-mi"),
    ("iec e", "ieee-vi"),
    ("iec f", "ieee-ei"),
    ("u1", "sel-u1"),
    ("u2", "sel-u2"),
    ("u3", "sel-u3"),
    ("u4", "sel-u4"),
    ("u5", "sel-u5"),
    ("co8", "us-co8"),
];

/// The curves that a name may mean. ANSI curves are left alone, as each maker has its own.
fn meant(name: &str) -> Vec<&'static str> {
    let words = plain(name);
    let words = Vec::from_iter(
        words.split(' ').filter(|word| !is_among(word, "curve|curva|time|idmt|60255|151|bs|142")),
    );
    if let Some((_, curve)) = CODES.iter().find(|(names, _)| is_among(&words.join(" "), names)) {
        return vec![curve];
    }
    let (standard, shape): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| is_among(word, "iec|ieee"));
    let curves = match shape.join(" ").as_str() {
        "mi" => &["iec-vi", "ieee-mi"],
        shape => {
            SHAPES.iter().find(|(names, _)| is_among(shape, names)).map_or(&[][..], |(_, curves)| curves)
        }
    };
    let is_of = |curve: &&str| {
        standard.iter().all(|own| curve.starts_with(&format!("{own}-")) || !curve.starts_with("ie"))
    };
    curves.iter().copied().filter(is_of).collect()
}

/// Gives the curves that the study does not know by their names those of the curves that they mean.
pub fn name(into: &Study, reads: &mut [Read<'_>], report: &mut Report) {
    let of_study = into.protection.iter().flat_map(|part| &part.curves).map(|curve| curve.id.as_str());
    let of_tables = reads
        .iter()
        .filter(|read| read.table.key == "curves")
        .flat_map(|read| &read.lines)
        .filter_map(|line| line.text(0));
    let known = BTreeSet::from_iter(of_study.chain(of_tables).chain(curve_names()).map(str::to_owned));
    let models = into.protection.iter().flat_map(|part| &part.models);
    let mut in_use = BTreeSet::from_iter(models.flat_map(|model| model.curves.iter().cloned()));
    // The models go first, as their curves settle those of the relays.
    let mut reads =
        Vec::from_iter(reads.iter_mut().filter(|read| ["models", "relays"].contains(&read.table.key)));
    reads.sort_by_key(|read| read.table.key);
    for read in reads {
        let (block, table) = (read.block, read.table);
        let is_of_curves = |column: &usize| {
            matches!(
                table.columns[*column].kind,
                Kind::Reference(Names::Curve) | Kind::References(Names::Curve)
            )
        };
        for column in (0..table.columns.len()).filter(is_of_curves) {
            let mut names: Vec<&mut String> = Vec::new();
            for line in &mut read.lines {
                match &mut line.values[column] {
                    Value::Text(name) => names.push(name),
                    Value::Texts(list) => names.extend(list),
                    _ => {}
                }
            }
            let distinct = BTreeSet::from_iter(names.iter().map(|name| (*name).clone()));
            let candidates = |name: &String| {
                if known.contains(name) {
                    vec![name.clone()]
                } else {
                    meant(name).into_iter().map(str::to_owned).collect()
                }
            };
            let sure = distinct.iter().map(candidates).filter(|curves| curves.len() == 1).flatten();
            in_use.extend(sure);
            let headed = block.column(table.columns[column].key);
            let standards = match headed.map(|headed| headed.unit(table)) {
                Some(Ok(Some(Unit::Standard(standard)))) => BTreeSet::from([standard]),
                _ => in_use.iter().filter_map(|curve| curve.split('-').next()).collect(),
            };
            let mut read_as = BTreeMap::new();
            for name in distinct.iter().filter(|name| !known.contains(*name)) {
                let mut curves = meant(name);
                let count = curves.len();
                curves.retain(|curve| {
                    count == 1 || standards.iter().any(|standard| curve.starts_with(&format!("{standard}-")))
                });
                if let [curve] = curves[..] {
                    read_as.insert(name, curve);
                } else if let Some(headed) = headed.filter(|_| count > 1) {
                    let answers = offered(&table.columns[column])
                        .into_iter()
                        .map(|unit| (unit.label, block.change(headed, None, Some(unit.name))));
                    report.ask(
                        block,
                        phrase!(
                            "{0}: \"{1}\" is a curve of two standards. Which is meant?",
                            &block.sheet.name,
                            name
                        ),
                        answers,
                    );
                }
            }
            for name in names {
                read_as.get(name).into_iter().for_each(|curve| (*curve).clone_into(name));
            }
            if !read_as.is_empty() {
                let pairs = some_of(read_as.iter().map(|(name, curve)| format!("{name} = {curve}")));
                report.note(phrase!(
                    "{0}: these names of curves are read so: {1}.",
                    &block.sheet.name,
                    pairs
                ));
            }
        }
    }
}
