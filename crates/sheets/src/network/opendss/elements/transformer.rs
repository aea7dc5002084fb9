//! One transformer as the script has it, of one phase or three.

use tripwise_solver::phrase;

use super::matrix::Complex;
use super::{Failures, Terminal};
use crate::network::notes::Notes;
use crate::network::opendss::script::{Object, Property, Read, Script, items};

const MOST_WINDINGS: usize = 12;

#[derive(Debug, Clone)]
pub struct Winding {
    pub terminal: Terminal,
    pub is_delta: bool,
    /// Between phases, but across the winding if there is one phase.
    pub kv: f64,
    pub kva: f64,
    pub tap: f64,
    r_percent: f64,
    /// From the neutral's node to earth. A negative resistance leaves it open.
    pub neutral_ohms: Complex,
}

#[derive(Debug, Clone)]
pub struct Unit {
    pub phases: usize,
    pub windings: Vec<Winding>,
    /// Between windings 1 and 2, 1 and 3, and 2 and 3, on the rating of the first.
    x_percent: [f64; 3],
    /// The low-voltage side leads, as in Dyn11.
    pub leads: bool,
    pub failures: Failures,
    active: usize,
}

impl Unit {
    pub fn read(script: &Script, object: &Object, notes: &mut Notes) -> Read<Self> {
        let winding = Winding {
            terminal: Terminal::default(),
            is_delta: false,
            kv: 12.47,
            kva: 1000.0,
            tap: 1.0,
            r_percent: 0.2,
            neutral_ohms: Complex::new(-1.0, 0.0),
        };
        let mut unit = Self {
            phases: 3,
            windings: vec![winding; 2],
            x_percent: [if object.class == "autotrans" { 10.0 } else { 7.0 }, 35.0, 30.0],
            leads: false,
            failures: Failures::read(object, 1.0)?,
            active: 0,
        };
        let mut given = Vec::new();
        for property in &object.properties {
            let properties = match property.name {
                "xfmrcode" => script.named("xfmrcode", &property.text, property)?.as_taken_by(property),
                _ => std::slice::from_ref(property),
            };
            for property in properties {
                unit.take(property)?;
                given.extend((!given.contains(&property.name)).then_some(property.name));
            }
        }
        let defaults: [(&[&str], f64); 4] = [
            (&["kv", "kvs"], 12.47),
            (&["kva", "kvas"], 1000.0),
            (&["xhl", "x12", "xhx", "xscarray"], unit.x_percent[0]),
            (&["%r", "%rs", "%loadloss"], 0.2),
        ];
        for (names, default) in defaults {
            if !names.iter().any(|name| given.contains(name)) {
                notes.add(phrase!("Assumed: OpenDSS's default {0}={1}", names[0], default), [object.label()]);
            }
        }
        match unit.windings.iter().position(|winding| winding.terminal.bus.is_empty()) {
            Some(index) => Err(object.error(phrase!("winding {0} has no bus", index + 1))),
            None => Ok(unit),
        }
    }

    fn take(&mut self, property: &Property) -> Read<()> {
        let (count, winding) = (self.windings.len(), &mut self.windings[self.active]);
        match property.name {
            "phases" => self.phases = property.count(1..=3)?,
            "windings" => {
                let added = Winding { terminal: Terminal::default(), is_delta: false, ..winding.clone() };
                self.windings.resize(property.count(2..=MOST_WINDINGS)?, added);
                self.active = 0;
            }
            "wdg" => self.active = property.count(1..=count)? - 1,
            "like" => self.active = 0,
            "rneut" => winding.neutral_ohms.re = property.number()?,
            "xneut" => winding.neutral_ohms.im = property.number()?,
            "kva" if self.active == 0 || count == 2 => {
                let kva = property.positive()?;
                self.windings.iter_mut().for_each(|winding| winding.kva = kva);
            }
            "bus" | "conn" | "kv" | "kva" | "tap" | "%r" => winding.take(property)?,
            "buses" | "conns" | "kvs" | "kvas" | "taps" | "%rs" => {
                for (winding, item) in self.windings.iter_mut().zip(items(&property.text)) {
                    winding.take(&Property { text: item.into(), ..property.clone() })?;
                }
                self.active = count - 1;
            }
            "%loadloss" => {
                let half = property.not_negative()? / 2.0;
                self.windings[..2].iter_mut().for_each(|winding| winding.r_percent = half);
            }
            "xhl" | "x12" | "xhx" => self.x_percent[0] = property.not_negative()?,
            "xht" | "x13" => self.x_percent[1] = property.not_negative()?,
            "xlt" | "x23" | "xxt" => self.x_percent[2] = property.not_negative()?,
            "xscarray" => {
                let all = property.numbers()?;
                for (x_percent, index) in self.x_percent.iter_mut().zip([0, 1, count - 1]) {
                    *x_percent = all.get(index).copied().unwrap_or(*x_percent);
                }
            }
            "leadlag" => {
                self.leads = ["le", "eu"].iter().any(|it| property.text.to_lowercase().starts_with(it))
            }
            _ => {}
        }
        Ok(())
    }

    /// Between two of the first three windings, on the rating of the first.
    pub fn percent(&self, first: usize, second: usize) -> Complex {
        let r_percent = self.windings[first].r_percent + self.windings[second].r_percent;
        Complex::new(r_percent, self.x_percent[first + second - 1])
    }

    pub fn is_centre_tapped(&self) -> bool {
        matches!(&self.windings[..], [_, second, third] if self.phases == 1 && second.terminal.bus == third.terminal.bus)
    }
}

impl Winding {
    fn take(&mut self, property: &Property) -> Read<()> {
        match property.name {
            "bus" | "buses" => self.terminal = Terminal::of(property)?,
            "conn" | "conns" => {
                self.is_delta =
                    property.text.starts_with(['d', 'D']) || property.text.eq_ignore_ascii_case("ll");
            }
            "kv" | "kvs" => self.kv = property.positive()?,
            "kva" | "kvas" => self.kva = property.positive()?,
            "tap" | "taps" => self.tap = property.positive()?,
            _ => self.r_percent = property.not_negative()?,
        }
        Ok(())
    }
}
