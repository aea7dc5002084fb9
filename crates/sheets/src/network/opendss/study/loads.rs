//! Loads and their customers.

use tripwise_solver::phrase;
use tripwise_solver::study::Load;

use super::{Builder, rounded};
use crate::network::opendss::script::{Object, Read};

impl Builder<'_> {
    pub(super) fn add_loads(&mut self) -> Read<()> {
        for object in self.script.all("load") {
            let Some(bus) = self.bus_of(object)? else { continue };
            let mut load = Load::default();
            (load.id, load.bus) = (object.name.clone(), self.circuit.buses[bus].clone());
            load.kva = rounded(self.demand_kva(object)?);
            load.customers = object.not_negative("numcust")?.or_else(|| {
                self.notes
                    .add(phrase!("Assumed: one customer, which is OpenDSS's default"), [load.id.clone()]);
                Some(1.0)
            });
            if object.last_of(&["yearly", "daily", "duty"]).is_some() {
                self.notes
                    .add(phrase!("Taken at its nominal demand, without its load shape"), [load.id.clone()]);
            }
            self.network.loads.push(load);
        }
        Ok(())
    }

    /// A load can be given in five ways, of which the last one written counts.
    fn demand_kva(&mut self, load: &Object) -> Read<f64> {
        let has = |name| load.last(name).is_some();
        let way = load.properties.iter().rev().find_map(|property| match property.name {
            "kw" | "kvar" => Some("kw"),
            "kva" => Some("kva"),
            "xfkva" | "allocationfactor" if has("xfkva") => Some("xfkva"),
            "kwh" | "kwhdays" | "cfactor" if has("kwh") => Some("kwh"),
            _ => None,
        });
        let mut value = |name: &'static str, default: f64| {
            if !has(name) {
                self.notes.add(phrase!("Assumed: OpenDSS's default {0}={1}", name, default), [load.label()]);
            }
            load.number(name).map(|value| value.unwrap_or(default))
        };
        let kw = match way {
            Some("kva") => return Ok(value("kva", 0.0)?.abs()),
            Some("xfkva") => return Ok((value("xfkva", 0.0)? * value("allocationfactor", 0.5)?).abs()),
            Some("kwh") => {
                value("kwh", 0.0)? / (24.0 * value("kwhdays", 30.0)?.max(1e-3)) * value("cfactor", 4.0)?
            }
            _ => value("kw", 10.0)?,
        };
        let kva = match load.last_of(&["pf", "kvar"]).filter(|property| property.name == "kvar") {
            Some(kvar) => libm::hypot(kw, kvar.number()?),
            None => kw.abs() / value("pf", 0.88)?.abs().clamp(0.01, 1.0),
        };
        if kw < 0.0 {
            self.notes.add(phrase!("A negative load is taken as none"), [load.name.clone()]);
        }
        Ok(if kw < 0.0 { 0.0 } else { kva })
    }
}
