//! The points of a curve, as they are pasted from a spreadsheet or from a maker's file.

use tripwise_solver::{Phrase, phrase};

use crate::text::number::{self, split_unit};
use crate::text::{Decimal, Quantity, plain, scaled, trimmed};

const TIME_WORDS: [&str; 9] = ["t", "s", "ms", "sec", "secs", "seconds", "time", "tempo", "segundos"];
const CURRENT_WORDS: [&str; 12] = [
    "i",
    "a",
    "ka",
    "m",
    "amp",
    "amps",
    "amperes",
    "current",
    "corrente",
    "multiple",
    "multiples",
    "multiplo",
];

/// How pasted points are read. What is `None` is taken from the text.
#[derive(Debug, Clone, Copy, Default)]
pub struct PointsReading {
    pub is_time_first: Option<bool>,
    pub decimal: Option<Decimal>,
    /// Makers' curves start upright. Of the times at one current, the safe one is the shortest for a melting curve,
    /// and the longest for any other.
    pub is_melting: bool,
}

/// A line that holds a point: its number, and its two cells.
type Line<'t> = (usize, [&'t str; 2]);

impl PointsReading {
    /// Each current or multiple with its time in seconds, by rising current. Titles and headings may come first.
    /// Without a heading that tells, the times are the column with the smallest figure.
    pub fn read(self, text: &str) -> Result<Vec<(f64, f64)>, Phrase> {
        let (headings, lines) = split(text)?;
        let cells = || lines.iter().flat_map(|(_, cells)| *cells);
        let is_csv =
            !text.contains(['\t', ';']) && cells().all(|cell| !cell.contains(',')) && text.contains(',');
        let decimal = self.decimal.or(Decimal::shown_by(cells())).or(is_csv.then_some(Decimal::Point));
        let figure = |line: usize, cell: &str| {
            let value = number::read(split_unit(cell).0, cell, decimal).and_then(|value| match value > 0.0 {
                true => Ok(value),
                false => Err(phrase!("\"{0}\" is not above zero", cell)),
            });
            value.map_err(|cause| phrase!("line {0}: {1}", line, cause))
        };
        let mut least = [f64::INFINITY; 2];
        for (line, cells) in &lines {
            for (least, cell) in least.iter_mut().zip(cells) {
                *least = least.min(figure(*line, cell)?);
            }
        }
        let titles = [0, 1].map(|side| format!("{} {}", headings[side], split_unit(lines[0].1[side]).1));
        let is_time_first = self.is_time_first.or(is_time_first(&titles)).unwrap_or(least[0] < least[1]);
        let value = |(line, cells): &Line<'_>, side: usize, quantity: Quantity| {
            let factor = factor(quantity, split_unit(cells[side]).1, headings[side]);
            Ok(scaled(
                figure(*line, cells[side])?,
                factor.map_err(|cause| phrase!("line {0}: {1}", *line, cause))?,
            ))
        };
        let point = |line| {
            let time = usize::from(!is_time_first);
            Ok((value(line, 1 - time, Quantity::Amperes)?, value(line, time, Quantity::Seconds)?))
        };
        self.ordered(lines.iter().map(point).collect::<Result<_, Phrase>>()?)
    }

    fn ordered(self, mut points: Vec<(f64, f64)>) -> Result<Vec<(f64, f64)>, Phrase> {
        points.sort_by(|a, b| {
            a.0.total_cmp(&b.0).then(if self.is_melting { a.1.total_cmp(&b.1) } else { b.1.total_cmp(&a.1) })
        });
        points.dedup_by_key(|point| point.0);
        match points.windows(2).find(|two| two[1].1 > two[0].1) {
            Some(two) => Err(phrase!(
                "the time rises from {0} s at {1} to {2} s at {3}; paste one curve at a time",
                two[0].1,
                two[0].0,
                two[1].1,
                two[1].0
            )),
            None if points.len() < 2 => Err(too_few()),
            None => Ok(points),
        }
    }
}

fn too_few() -> Phrase {
    phrase!("a curve needs two points or more, each a current and a time on a line of their own")
}

/// The headings, which may be empty, and the lines of points, of which there is at least one.
fn split(text: &str) -> Result<([&str; 2], Vec<Line<'_>>), Phrase> {
    let (mut headings, mut lines) = ([""; 2], Vec::new());
    for (number, line) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
        let cells = cells(trimmed(line));
        let is_figure =
            |cell: &&str| cell.trim_start_matches(['-', '+', '.', ',']).starts_with(char::is_numeric);
        match (&cells[..], cells.iter().filter(|cell| is_figure(cell)).count()) {
            ([], _) => {}
            (&[first, second], 2) => lines.push((number, [first, second])),
            (&[first, second], 0) if lines.is_empty() => headings = [first, second],
            (_, 0) if lines.is_empty() => {}
            // A title may have a number in it. A short line that has one is a damaged point, and must not be lost.
            (&[_, _, _, ..], 1) if lines.is_empty() && headings == [""; 2] => {}
            _ => {
                return Err(phrase!(
                    "line {0}: {1}",
                    number,
                    phrase!("\"{0}\" is not one current and one time", line)
                ));
            }
        }
    }
    if lines.is_empty() { Err(too_few()) } else { Ok((headings, lines)) }
}

/// A comma parts cells only where nothing else does.
fn cells(line: &str) -> Vec<&str> {
    let is_spaced =
        line.split_whitespace().count() > 1 && !(line.contains(',') && line.contains(char::is_alphabetic));
    let separator = ['\t', ';', '|'].into_iter().find(|separator| line.contains(*separator));
    let separator = separator.unwrap_or(if is_spaced && !line.contains(", ") { ' ' } else { ',' });
    let (mut is_quoted, needs_space) = (false, separator == ',' && line.contains(", "));
    let mut rest = line;
    let cells = line.split(move |character: char| {
        rest = &rest[character.len_utf8()..];
        is_quoted ^= character == '"';
        character == separator && !is_quoted && (!needs_space || rest.starts_with(' '))
    });
    cells.map(|cell| trimmed(cell).trim_matches('"')).filter(|cell| !cell.is_empty()).collect()
}

fn is_time_first(titles: &[String; 2]) -> Option<bool> {
    let says =
        |side: usize, words: &[&str]| plain(&titles[side]).split(' ').any(|word| words.contains(&word));
    let [first, second] = [0, 1].map(|side| says(side, &TIME_WORDS) || says(1 - side, &CURRENT_WORDS));
    (first != second).then_some(first)
}

/// That of a cell's own unit, or else of its heading's.
fn factor(quantity: Quantity, unit: &str, heading: &str) -> Result<f64, Phrase> {
    let refusal = |text: &str| {
        phrase!(
            "\"{0}\" is not in a unit that converts to {1}",
            text,
            Phrase::new(quantity.symbol(), Vec::new())
        )
    };
    if !unit.is_empty() {
        return quantity.factor(unit).ok_or_else(|| refusal(unit));
    }
    let words = plain(heading);
    let is_foreign =
        |word| ["cycles", "cycle", "ciclos", "minutes", "minutos", "hours", "horas"].contains(&word);
    if words.split(' ').any(is_foreign) || heading.contains("(min)") || heading.contains('%') {
        return Err(refusal(heading));
    }
    Ok(words.rsplit(' ').find_map(|word| quantity.factor(word)).unwrap_or(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<(f64, f64)>, String> {
        PointsReading::default().read(text).map_err(|cause| cause.to_string())
    }

    #[test]
    fn a_curve_is_read_in_any_usual_form() {
        for text in [
            "52.5\t300\n1200\t0.01\n",
            "0,01\t1.200\r\n300\t52,5",
            "52,5;300\r1200;0,01",
            "52,5 300\n\n1200   0,01",
            "\u{feff}Link 25K, minimum melting\nTime (s),Current (A)\n300,52.5\n.01,1200",
            "Corrente (kA);Tempo (ms)\n0,0525;300000\n1,2;10",
            "\"52,5\",\"300\"\n\"1200\",\"0,01\"",
            "52.5,300\n\"1,200\",0.01",
            "52,5, 300\n1200, 0,01",
            "52.5 A, 300 s\n1.2 kA, 10 ms",
            "52.5\t300\n52.5\t100\n1.2E+03\t1E-02",
        ] {
            assert_eq!(read(text), Ok(vec![(52.5, 300.0), (1200.0, 0.01)]), "{text}");
        }
    }

    #[test]
    fn a_heading_or_the_user_says_which_column_is_the_time() {
        assert_eq!(read("multiple\ttime\n1.5\t60\n20\t28"), Ok(vec![(1.5, 60.0), (20.0, 28.0)]));
        let reading = PointsReading { is_time_first: Some(false), is_melting: true, decimal: None };
        assert_eq!(reading.read("2\t60\n2\t50\n20\t28"), Ok(vec![(2.0, 50.0), (20.0, 28.0)]));
    }

    #[test]
    fn what_is_no_curve_is_refused_with_its_place() {
        for (text, cause) in [
            ("", "two points or more"),
            ("100\t1", "two points or more"),
            ("100\t1\n200\t0.5\t3", "line 2: \"200"),
            ("100\tx\n200\t0.5\n300\t0.1", "line 1: \"100"),
            ("Current,Time\nn/a,3\n200,0.5\n300,0.1", "line 2: \"n/a"),
            ("\t3\n200\t0.5\n300\t0.1", "line 1"),
            ("100\t1\n200\t0", "line 2: \"0\" is not above zero"),
            ("100\t1\n200\t2", "rises from 1 s at 100 to 2 s at 200"),
            ("1,200\t1\n300\t2", "ambiguous"),
            ("Current\tTime (cycles)\n100\t60\n200\t6", "not in a unit that converts to s"),
        ] {
            assert!(read(text).is_err_and(|found| found.contains(cause)), "{text}: {:?}", read(text));
        }
    }
}
