//! A bus and its nodes, as in `650.1.2`.

use tripwise_solver::phrase;

use crate::network::opendss::script::{Property, Read};

/// Node 0 is the earth, and by custom those from 4 up are neutrals.
pub fn is_phase(node: usize) -> bool {
    (1..=3).contains(&node)
}

#[derive(Debug, Clone, Default)]
pub struct Terminal {
    /// In lower case.
    pub bus: String,
    written: Vec<usize>,
}

impl Terminal {
    pub fn at(bus: &str) -> Self {
        Self { bus: bus.to_lowercase(), written: Vec::new() }
    }

    pub fn of(property: &Property) -> Read<Self> {
        Self::parse(&property.text, property)
    }

    pub fn parse(text: &str, property: &Property) -> Read<Self> {
        let mut parts = text.split('.').map(str::trim);
        let bus = parts.next().filter(|bus| !bus.is_empty());
        let nodes: Option<Vec<usize>> =
            parts.filter(|node| !node.is_empty()).map(|node| node.parse().ok()).collect();
        bus.zip(nodes).map(|(bus, written)| Self { written, ..Self::at(bus) }).ok_or_else(|| {
            property.error(phrase!("\"{0}\" is not a bus with its nodes, such as 650.1.2", text))
        })
    }

    /// The node of a conductor, counted from 0. Unless it is written, a phase takes its own number, and a neutral the
    /// earth.
    pub fn node(&self, conductor: usize, phases: usize) -> usize {
        self.written.get(conductor).copied().unwrap_or(if conductor < phases { conductor + 1 } else { 0 })
    }
}
