//! How the neutrals that have a node of their own are earthed.

use std::collections::BTreeMap;

use crate::network::opendss::elements::{Complex, Series, Terminal, Winding, is_phase};
use crate::network::opendss::script::{Object, Read, Script};

/// The ohms to earth of a bus's node.
pub struct Neutrals(BTreeMap<(String, usize), Complex>);

impl Neutrals {
    pub fn read(script: &Script, frequency_hz: f64) -> Read<Self> {
        let mut ohms = BTreeMap::new();
        // A line's neutral is taken as earthed all along, and so is whatever it is joined to.
        for line in script.all("line").filter(|line| line.is_enabled()) {
            for end in ["bus1", "bus2"].into_iter().filter_map(|name| line.last(name)) {
                let terminal = Terminal::of(end)?;
                let nodes = (0..4).map(|conductor| terminal.node(conductor, 0)).filter(|node| *node > 3);
                ohms.extend(nodes.map(|node| ((terminal.bus.clone(), node), Complex::default())));
            }
        }
        for reactor in script.all("reactor").filter(|reactor| reactor.is_enabled() && Self::is_one(reactor)) {
            let terminal = Terminal::of(reactor.required("bus1")?)?;
            let node = terminal.node(0, 1);
            ohms.insert((terminal.bus, node), Series::lumped_ohms(reactor, 1, frequency_hz)?.at(0, 0));
        }
        Ok(Self(ohms))
    }

    /// Whether it is a reactor from a neutral to earth.
    pub fn is_one(object: &Object) -> bool {
        let node = |name| object.last(name).and_then(|bus| Terminal::of(bus).ok()).map(|it| it.node(0, 1));
        object.class == "reactor" && node("bus1") > Some(3) && node("bus2").unwrap_or(0) == 0
    }

    /// The ohms to earth of a star winding whose neutral is on this node; `None` if it has no path to earth.
    pub fn of(&self, winding: &Winding, node: usize) -> Option<Complex> {
        if node == 0 {
            return Some(Complex::default());
        }
        let outside = self.0.get(&(winding.terminal.bus.clone(), node)).copied().filter(|_| !is_phase(node));
        outside.or(Some(winding.neutral_ohms).filter(|ohms| ohms.re >= 0.0))
    }
}
