//! The operators, functions and named columns that cases use.

use super::matrix::Matrix;

/// What each of MATPOWER's `idx_` functions returns, in order. A name without a number follows the one before it.
const COLUMNS: [(&str, &str); 4] = [
    (
        "idx_bus",
        "PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
    ),
    (
        "idx_brch",
        "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
    ),
    (
        "idx_gen",
        "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
    ),
    ("idx_cost", "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST"),
];

/// The named columns that a function returns, or with `None` those of `define_constants`.
pub(super) fn columns(function: Option<&str>) -> Vec<(&'static str, f64)> {
    let lists = COLUMNS.iter().filter(|(name, _)| function.is_none_or(|function| function == *name));
    let named = lists.flat_map(|(_, names)| names.split(' ')).scan(0.0, |number, entry| {
        let (name, given) = entry.split_once('=').unwrap_or((entry, ""));
        *number = given.parse().unwrap_or(*number + 1.0);
        Some((name, *number))
    });
    named.collect()
}

pub(super) fn constant(name: &str) -> Option<f64> {
    Some(match name {
        "Inf" | "inf" => f64::INFINITY,
        "NaN" | "nan" => f64::NAN,
        "pi" => std::f64::consts::PI,
        "eps" => f64::EPSILON,
        "true" => 1.0,
        "false" => 0.0,
        _ => return None,
    })
}

/// How tightly a binary operator binds.
pub(super) fn precedence(sign: &str) -> Option<u8> {
    Some(match sign {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "&" => 4,
        "==" | "~=" | "!=" | "<" | "<=" | ">" | ">=" => 5,
        ":" => RANGE,
        "+" | "-" => 7,
        "*" | "/" | ".*" | "./" => 8,
        "^" | ".^" => POWER,
        _ => return None,
    })
}

pub(super) const RANGE: u8 = 6;
pub(super) const POWER: u8 = 9;

pub(super) fn binary(sign: &str, left: &Matrix, right: &Matrix) -> Option<Matrix> {
    let test = |holds: fn(f64, f64) -> bool| Some(left.zip(right, |a, b| holds(a, b).into())?.logical());
    let [is_left_lone, is_right_lone] = [left, right].map(|side| side.scalar().is_some());
    match sign {
        "+" => left.zip(right, |a, b| a + b),
        "-" => left.zip(right, |a, b| a - b),
        // Products, quotients and powers of whole matrices are not offered.
        "*" if !is_left_lone && !is_right_lone => None,
        "/" if !is_right_lone => None,
        "^" if !is_left_lone || !is_right_lone => None,
        "*" | ".*" => left.zip(right, |a, b| a * b),
        "/" | "./" => left.zip(right, |a, b| a / b),
        "^" | ".^" => left.zip(right, libm::pow),
        "==" => test(|a, b| a == b),
        "~=" | "!=" => test(|a, b| a != b),
        "<" => test(|a, b| a < b),
        "<=" => test(|a, b| a <= b),
        ">" => test(|a, b| a > b),
        ">=" => test(|a, b| a >= b),
        "&" | "&&" => test(|a, b| a != 0.0 && b != 0.0),
        "|" | "||" => test(|a, b| a != 0.0 || b != 0.0),
        _ => None,
    }
}

pub(super) fn range(first: f64, step: f64, last: f64) -> Option<Matrix> {
    let count = Some(((last - first) / step + 1e-10).floor() + 1.0).filter(|count| count.is_finite())?;
    Matrix::of(1, count as usize, |_, index| first + step * index as f64)
}

pub(super) fn call(name: &str, arguments: &[&Matrix]) -> Option<Matrix> {
    let lone = |value: usize| Some(Matrix::row(vec![value as f64]));
    let count =
        |side: &Matrix| side.scalar().filter(|count| count.fract() == 0.0).map(|count| count as usize);
    match (name, arguments) {
        ("zeros" | "ones", [rows, columns]) => {
            Matrix::of(count(rows)?, count(columns)?, |_, _| (name == "ones").into())
        }
        ("size", [of]) => Some(Matrix::row(vec![of.rows as f64, of.columns as f64])),
        ("size", [of, side]) => lone(*[of.rows, of.columns].get(count(side)?.checked_sub(1)?)?),
        ("length", [of]) => lone(of.rows.max(of.columns).min(of.cells.len())),
        ("numel", [of]) => lone(of.cells.len()),
        ("max", [a, b]) => a.zip(b, f64::max),
        ("min", [a, b]) => a.zip(b, f64::min),
        ("isinf", [of]) => Some(of.map(|value| value.is_infinite().into()).logical()),
        ("isnan", [of]) => Some(of.map(|value| value.is_nan().into()).logical()),
        ("find", [of]) => {
            let found = Matrix::row(
                of.by_columns()
                    .zip(1..)
                    .filter(|(mark, _)| *mark != 0.0)
                    .map(|(_, count)| f64::from(count))
                    .collect(),
            );
            Some(if of.rows == 1 { found } else { found.transposed() })
        }
        (_, [of]) => Some(of.map(of_each_cell(name)?)),
        _ => None,
    }
}

pub(super) fn is_function(name: &str) -> bool {
    of_each_cell(name).is_some()
        || "zeros ones size length numel max min isinf isnan find".split(' ').any(|known| known == name)
}

fn of_each_cell(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "sqrt" => libm::sqrt,
        "abs" => libm::fabs,
        "round" => libm::round,
        "floor" => libm::floor,
        "ceil" => libm::ceil,
        "exp" => libm::exp,
        "log" => libm::log,
        "log10" => libm::log10,
        "sin" => libm::sin,
        "cos" => libm::cos,
        "tan" => libm::tan,
        "asin" => libm::asin,
        "acos" => libm::acos,
        "atan" => libm::atan,
        _ => return None,
    })
}
