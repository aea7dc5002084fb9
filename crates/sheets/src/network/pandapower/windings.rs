//! Vector groups as pandapower has them: mostly letters alone, with the phase shifts in columns of their own.

use tripwise_solver::study::Connection;

#[derive(Clone, Copy)]
pub(super) struct Winding {
    pub connection: Connection,
    pub is_earthed: bool,
    /// How far it lags the first winding in steps of 30°, if the file gives a lag that such windings can have.
    pub clock: Option<u8>,
}

/// The windings of the transformer at `position` among those with as many.
pub(super) struct Group {
    pub position: usize,
    pub windings: Vec<Winding>,
}

impl Group {
    /// What passes every sequence as it is.
    pub fn through(position: usize) -> Self {
        Self {
            position,
            windings: vec![Winding { connection: Connection::Star, is_earthed: true, clock: Some(0) }; 2],
        }
    }

    /// `shifts_degrees` has the lag of each winding after the first. `None` if it is no such group.
    pub fn parse(position: usize, text: &str, shifts_degrees: &[Option<f64>]) -> Option<Self> {
        let (text, mut windings) = (text.to_ascii_lowercase(), Vec::new());
        // pandapower earths the zigzag of a Zd.
        let mut rest = if text == "zd" { "znd" } else { &text };
        while !rest.is_empty() && windings.len() <= shifts_degrees.len() {
            let connections = [('y', Connection::Star), ('d', Connection::Delta), ('z', Connection::Zigzag)];
            let (after, connection) = connections
                .into_iter()
                .find_map(|(letter, connection)| Some((rest.strip_prefix(letter)?, connection)))?;
            let neutral = after.strip_prefix('n').filter(|_| connection != Connection::Delta);
            let digits = neutral.unwrap_or(after);
            rest = digits.trim_start_matches(|digit: char| digit.is_ascii_digit());
            let clock = digits[..digits.len() - rest.len()].parse().ok();
            windings.push(Winding { connection, is_earthed: neutral.is_some(), clock });
        }
        let mut group = Self { position, windings };
        if !rest.is_empty() || group.windings.len() != shifts_degrees.len() + 1 {
            return None;
        }
        for (side, degrees) in (1..).zip(shifts_degrees) {
            let steps = degrees.map(|degrees| (degrees / 30.0).round().rem_euclid(12.0) as u8);
            let mut given = [group.windings[side].clock, steps].into_iter().flatten();
            group.windings[side].clock = given.find(|clock| group.allows(side, *clock));
        }
        Some(group)
    }

    /// A lag is odd between a star and a delta or a zigzag, and even otherwise.
    pub fn allows(&self, side: usize, clock: u8) -> bool {
        let is_star = |side: usize| self.windings[side].connection == Connection::Star;
        clock < 12 && (is_star(0) != is_star(side)) == (clock % 2 == 1)
    }

    /// In the notation of IEC 60076-1.
    pub fn written(&self) -> String {
        let written = self.windings.iter().enumerate().map(|(side, winding)| {
            let letter = match winding.connection {
                Connection::Star => "y",
                Connection::Delta => "d",
                Connection::Zigzag => "z",
            };
            let letters = format!("{letter}{}", if winding.is_earthed { "n" } else { "" });
            if side == 0 {
                letters.to_uppercase()
            } else {
                format!("{letters}{}", winding.clock.unwrap_or(0))
            }
        });
        written.collect()
    }
}
