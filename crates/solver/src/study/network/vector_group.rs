//! Vector groups, in the notation of IEC 60076-1.

use crate::{Phrase, phrase};

/// How a winding's three phases are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Connection {
    Star,
    Delta,
    Zigzag,
}

/// One winding of a vector group.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub struct Winding {
    pub connection: Connection,
    /// Its neutral is brought out and earthed.
    pub is_earthed: bool,
    /// How far it lags the first winding, in steps of 30°.
    pub clock: u8,
}

/// The windings of a group such as `Dyn11` or `YNyn0d5`, or why no transformer has it.
#[doc(hidden)]
pub fn windings<const N: usize>(group: &str) -> Result<[Winding; N], Phrase> {
    let example = if N == 2 { "Dyn11" } else { "YNyn0d5" };
    let unreadable = || {
        phrase!(
            "\"{0}\" is not a vector group; write it as {1}, with D, Y, YN, Z or ZN for each winding and a clock number from 0 to 11",
            group,
            example
        )
    };
    let mut windings = [Winding { connection: Connection::Star, is_earthed: false, clock: 0 }; N];
    let mut rest = group.trim().as_bytes();
    for (index, winding) in windings.iter_mut().enumerate() {
        let mut take = |letter: u8| {
            let letter = if index == 0 { letter.to_ascii_uppercase() } else { letter };
            rest.strip_prefix(&[letter]).map(|after| rest = after).is_some()
        };
        let connections = [(b'y', Connection::Star), (b'd', Connection::Delta), (b'z', Connection::Zigzag)];
        winding.connection =
            connections.into_iter().find(|(letter, _)| take(*letter)).ok_or_else(unreadable)?.1;
        winding.is_earthed = take(b'n');
        if winding.is_earthed && winding.connection == Connection::Delta {
            return Err(phrase!("{0} is impossible: a delta has no neutral", group));
        }
        if index > 0 {
            let (digits, after) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
            let clock = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
            (winding.clock, rest) = (clock.filter(|clock| *clock < 12).ok_or_else(unreadable)?, after);
        }
    }
    if !rest.is_empty() {
        return Err(unreadable());
    }
    let is_star = |winding: &Winding| winding.connection == Connection::Star;
    match windings
        .iter()
        .find(|winding| (is_star(winding) != is_star(&windings[0])) != (winding.clock % 2 == 1))
    {
        Some(_) => Err(phrase!(
            "{0} is impossible: the clock number is odd between a star and a delta or zigzag, and even otherwise",
            group
        )),
        None => Ok(windings),
    }
}
