//! Numbers, and OpenDSS's arithmetic in reverse Polish notation.

use std::f64::consts::PI;

use super::tokens::items;

/// Far above any quantity of a network, and low enough that products stay finite.
const GREATEST: f64 = 1e30;

pub fn number(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| evaluated(text)).filter(|value| value.abs() <= GREATEST)
}

fn evaluated(text: &str) -> Option<f64> {
    let mut stack = Vec::new();
    for item in items(text) {
        let word = item.to_ascii_lowercase();
        if let Some(value) = word.parse().ok().or((word == "pi").then_some(PI)) {
            stack.push(value);
            continue;
        }
        let x: f64 = stack.pop()?;
        let result = match word.as_str() {
            "+" => stack.pop()? + x,
            "-" => stack.pop()? - x,
            "*" => stack.pop()? * x,
            "/" => stack.pop()? / x,
            "^" => libm::pow(stack.pop()?, x),
            "sqrt" => x.sqrt(),
            "sqr" => x * x,
            "inv" => 1.0 / x,
            "ln" => libm::log(x),
            "log10" => libm::log10(x),
            "exp" => libm::exp(x),
            "sin" => libm::sin(x.to_radians()),
            "cos" => libm::cos(x.to_radians()),
            "tan" => libm::tan(x.to_radians()),
            "asin" => libm::asin(x).to_degrees(),
            "acos" => libm::acos(x).to_degrees(),
            "atan" => libm::atan(x).to_degrees(),
            "atan2" => libm::atan2(stack.pop()?, x).to_degrees(),
            "swap" => std::mem::replace(stack.last_mut()?, x),
            "rolldn" => stack.pop()?,
            "rollup" => {
                stack.push(x);
                x
            }
            _ => return None,
        };
        stack.push(result);
    }
    stack.pop()
}
