//! Where a line's conductors are, from a LineGeometry or from a line's own spacing and wires.

use tripwise_solver::phrase;

use super::MOST_CONDUCTORS;
use super::conductors::Conductor;
use super::earth::Placed;
use crate::network::opendss::script::{Object, Property, Read, Script, items};

const FOOT_M: f64 = 0.3048;

#[derive(Clone, Copy, Default)]
struct Position {
    conductor: Option<Conductor>,
    x: f64,
    height: f64,
    unit_m: Option<f64>,
}

pub struct Geometry {
    positions: Vec<Position>,
    phases: usize,
    active: usize,
    last_unit_m: f64,
    pub is_reduced: bool,
}

impl Geometry {
    pub fn read<'p>(script: &Script, properties: impl IntoIterator<Item = &'p Property>) -> Read<Self> {
        let positions = vec![Position::default(); 3];
        let mut geometry = Self { positions, phases: 3, active: 0, last_unit_m: FOOT_M, is_reduced: false };
        properties.into_iter().try_for_each(|property| geometry.take(script, property))?;
        Ok(geometry)
    }

    fn take(&mut self, script: &Script, property: &Property) -> Read<()> {
        let conductor = |name| {
            let class = match &property.name[..2] {
                "cn" => "cndata",
                "ts" => "tsdata",
                _ => "wiredata",
            };
            Conductor::read(script.named(class, name, property)?).map(Some)
        };
        match property.name {
            "nconds" => self.resize(property.count(1..=MOST_CONDUCTORS)?),
            "nphases" => self.phases = property.count(1..=MOST_CONDUCTORS)?,
            "cond" => {
                self.active = property.count(1..=self.positions.len())? - 1;
                self.positions[self.active].unit_m.get_or_insert(self.last_unit_m);
            }
            "x" => self.positions[self.active].x = property.number()?,
            "h" => self.positions[self.active].height = property.number()?,
            "units" => {
                self.last_unit_m = property.unit_m()?.unwrap_or(1.0);
                self.positions[self.active].unit_m = Some(self.last_unit_m);
            }
            "reduce" => self.is_reduced = property.is_yes(),
            "spacing" => self.space(script.named("linespacing", &property.text, property)?)?,
            "wire" | "cncable" | "tscable" => {
                self.positions[self.active].conductor = conductor(&property.text)?
            }
            "wires" | "cncables" | "tscables" => {
                // After cables, the wires are the bare neutrals.
                let has_cables = self.positions[0].conductor.is_some_and(|it| it.screen.is_some());
                let first = if has_cables && property.name == "wires" { self.phases } else { 0 };
                for (position, name) in self.positions.iter_mut().skip(first).zip(items(&property.text)) {
                    position.conductor = conductor(name)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn resize(&mut self, conductors: usize) {
        self.positions.resize(conductors, Position::default());
        self.active = 0;
    }

    fn space(&mut self, spacing: &Object) -> Read<()> {
        self.resize(spacing.count("nconds", 1..=MOST_CONDUCTORS)?.unwrap_or(3));
        self.phases = spacing.count("nphases", 1..=MOST_CONDUCTORS)?.unwrap_or(3);
        let unit_m = spacing.unit_m("units")?.or(Some(FOOT_M));
        let (xs, heights) = (spacing.required("x")?.numbers()?, spacing.required("h")?.numbers()?);
        for (position, (x, height)) in self.positions.iter_mut().zip(xs.into_iter().zip(heights)) {
            *position = Position { x, height, unit_m, ..*position };
        }
        Ok(())
    }

    /// The conductors, and how many of the first are phases. `owner` is blamed for what is wrong.
    pub fn placed(&self, owner: &Object) -> Read<(Vec<Placed>, usize)> {
        let mut placed = Vec::<Placed>::new();
        for (number, position) in (1_usize..).zip(&self.positions) {
            let conductor = position
                .conductor
                .ok_or_else(|| owner.error(phrase!("conductor {0} has no wire", number)))?;
            let unit_m = position.unit_m.unwrap_or(FOOT_M);
            let (x_m, height_m) = (position.x * unit_m, position.height * unit_m);
            if placed.iter().any(|other| (other.x_m, other.height_m) == (x_m, height_m)) {
                return Err(owner.error(phrase!("conductor {0} is in the same place as another", number)));
            }
            placed.push(Placed { conductor, x_m, height_m });
        }
        Ok((placed, self.phases.min(self.positions.len())))
    }
}
