//! Fuses. OpenDSS gives each one curve, in multiples of its rating.

use std::collections::BTreeMap;

use tripwise_solver::phrase;
use tripwise_solver::study::{CurvePoint, Fuse, FuseLink, Protection};

use super::curves::{Curve, Table};
use super::{Builder, rounded};
use crate::network::notes::Notes;
use crate::network::opendss::script::{Object, Read};

/// The usual sizes of K and T links.
const RATINGS_A: [f64; 18] =
    [1., 2., 3., 6., 8., 10., 12., 15., 20., 25., 30., 40., 50., 65., 80., 100., 140., 200.];

/// The links of one curve.
struct Family {
    table: Table,
    delay_s: f64,
    multipliers: Vec<f64>,
}

#[derive(Default)]
pub struct Fuses {
    /// Each with the name of its family.
    fuses: Vec<(Fuse, String)>,
    families: BTreeMap<String, Family>,
}

fn link_id(multiplier: f64, family: &str) -> String {
    format!("{multiplier} {family}")
}

impl Fuses {
    pub(super) fn add(&mut self, builder: &mut Builder<'_>, object: &Object, id: &str) -> Read<bool> {
        let Some(Curve::Table(table)) = builder.curve(object, "fusecurve", "TLink")? else {
            builder.notes.add(phrase!("Skipped, as it has no curve of a fuse"), [object.label()]);
            return Ok(false);
        };
        let multiplier = builder.or_default(object, "ratedcurrent", 1.0)?;
        let delay_s = object.not_negative("delay")?.unwrap_or(0.0);
        let name = if delay_s > 0.0 { format!("{} +{delay_s} s", table.name) } else { table.name.clone() };
        let mut fuse = Fuse::default();
        (fuse.id, fuse.link) = (id.to_owned(), Some(link_id(multiplier, &name)));
        let multipliers = if table.is_in_multiples() { RATINGS_A.to_vec() } else { Vec::new() };
        let family = self.families.entry(name.clone()).or_insert(Family { table, delay_s, multipliers });
        family.multipliers.push(multiplier);
        self.fuses.push((fuse, name));
        Ok(true)
    }

    pub fn finish(mut self, protection: &mut Protection, notes: &mut Notes) {
        for (name, Family { table, delay_s, multipliers }) in &mut self.families {
            multipliers.sort_by(f64::total_cmp);
            multipliers.dedup();
            notes.add(phrase!("A fuse has one curve in OpenDSS, which is taken for both melting and clearing. Real links have a band, so their margins are less"), [name.clone()]);
            // A link melts at about twice its rating.
            let rating = if table.is_in_multiples() { 1.0 } else { table.points[0][0] / 2.0 };
            let sentence = if table.is_in_multiples() {
                phrase!("Assumed: the search may choose the same curve in the usual sizes from 1 to 200 A")
            } else {
                phrase!("Assumed: a link whose curve is in amperes is rated at half of its first current")
            };
            notes.add(sentence, [name.clone()]);
            protection.fuse_links.extend(multipliers.iter().map(|multiplier| {
                let curve = |added_s: f64| {
                    Vec::from_iter(table.points.iter().map(|[multiple, time_s]| CurvePoint {
                        current_a: rounded(multiple * multiplier),
                        time_s: rounded(time_s + added_s),
                    }))
                };
                let mut link = FuseLink::default();
                (link.id, link.rating_a) = (link_id(*multiplier, name), rounded(rating * multiplier));
                (link.melt, link.clear, link.origin) = (curve(0.0), curve(*delay_s), table.origin());
                link
            }));
        }
        for (mut fuse, name) in self.fuses {
            if self.families.len() > 1 {
                fuse.links = self.families[&name].multipliers.iter().map(|it| link_id(*it, &name)).collect();
            }
            protection.fuses.push(fuse);
        }
    }
}
