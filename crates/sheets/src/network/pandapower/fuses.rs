//! `Fuse`, whose curve is a row of the table `characteristic`.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use tripwise_solver::phrase;
use tripwise_solver::study::{CurvePoint, Fuse, FuseLink};

use super::frames::{Net, Row};
use super::values::{number, numbers};
use crate::network::draft::Draft;
use crate::network::ids::unique;
use crate::network::ranges::rounded;

const MOST_POINTS: usize = 200;
/// A study joins points with straight lines, so each piece of a spline is cut into this many.
const CUTS: usize = 8;

/// Decimal logarithms of amperes and seconds.
type Logs = Vec<[f64; 2]>;

pub(super) struct Fuses<'n> {
    pub fuses: Vec<Fuse>,
    pub links: Vec<FuseLink>,
    characteristics: BTreeMap<i64, Row<'n>>,
    /// The melting and clearing curves of the standard types that have both.
    bands: BTreeMap<&'n str, [Logs; 2]>,
    /// The id of each characteristic's link, once it is read.
    link_of: BTreeMap<i64, Option<String>>,
    /// The id of each link, by its type, rating and points. pandapower gives every fuse a characteristic of its own.
    alike: BTreeMap<String, String>,
    ids: BTreeSet<String>,
}

impl<'n> Fuses<'n> {
    pub fn new(net: &'n Net) -> Self {
        let band = |own: &Value| {
            Some([logs(&own["x_min"], &own["t_min"], false)?, logs(&own["x_total"], &own["t_total"], false)?])
        };
        Self {
            fuses: Vec::new(),
            links: Vec::new(),
            characteristics: net.rows("characteristic").map(|row| (row.index, row)).collect(),
            bands: net
                .fuse_types
                .iter()
                .filter_map(|(name, own)| Some((name.as_str(), band(own)?)))
                .collect(),
            link_of: BTreeMap::new(),
            alike: BTreeMap::new(),
            ids: BTreeSet::new(),
        }
    }

    /// `None` if its curve cannot be read.
    pub fn add(&mut self, draft: &mut Draft, device: &Value, id: &str) -> Option<()> {
        let index = number(&device["characteristic_index"])? as i64;
        if !self.link_of.contains_key(&index) {
            let link = self.link(draft, device, index);
            self.link_of.insert(index, link);
        }
        let mut fuse = Fuse::default();
        let link = self.link_of[&index].clone()?;
        (fuse.id, fuse.links, fuse.link) = (id.to_owned(), vec![link.clone()], Some(link));
        self.fuses.push(fuse);
        draft.note(phrase!("A fuse has only its link in service, and past its last point keeps that time, where pandapower takes 0 s"), [id.to_owned()]);
        Some(())
    }

    fn link(&mut self, draft: &mut Draft, device: &Value, index: i64) -> Option<String> {
        let (_, curve) = self.characteristics.get(&index)?.object("object");
        let own = logs(&curve["_x_vals"], &curve["_y_vals"], true)
            .or_else(|| logs(&curve["x_vals"], &curve["y_vals"], false))?;
        let rating_a = number(&device["rated_i_a"]).filter(|amperes| *amperes > 0.0);
        let name = device["fuse_type"]
            .as_str()
            .filter(|name| !["", "none"].contains(&name.trim()))
            .unwrap_or("Fuse");
        let key = format!("{name} {rating_a:?} {own:?}");
        if let Some(id) = self.alike.get(&key) {
            return Some(id.clone());
        }
        let mut link = FuseLink::default();
        link.id = unique(&mut self.ids, name);
        let is_spline = curve["interpolator_kind"] == "Pchip";
        if !is_spline {
            draft.note(
                phrase!("The points of its curve are joined by straight lines on log-log paper"),
                [link.id.clone()],
            );
        }
        let is_own = |edge: &Logs| {
            edge.len() == own.len()
                && edge.as_flattened().iter().zip(own.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-9)
        };
        let band = self.bands.get(name).filter(|band| band.iter().any(is_own));
        if band.is_none() {
            draft.note(phrase!("The link has one curve, which is taken for both melting and clearing. Real links have a band, so their margins are less"), [link.id.clone()]);
        }
        [link.melt, link.clear] = [0, 1].map(|edge| points(band.map_or(&own, |band| &band[edge]), is_spline));
        let unrated =
            phrase!("Assumed: a link whose curve is in amperes is rated at half of its first current");
        link.rating_a = draft.or_assumed(rating_a, link.melt[0].current_a / 2.0, unrated, &link.id);
        self.alike.insert(key, link.id.clone());
        self.links.push(link);
        self.links.last().map(|link| link.id.clone())
    }
}

/// `None` unless the currents rise and the times do not.
fn logs(currents: &Value, times: &Value, are_logs: bool) -> Option<Logs> {
    let (currents, times) = (numbers(currents)?, numbers(times)?);
    let log = |value: &f64| if are_logs { *value } else { libm::log10(*value) };
    let logs = Vec::from_iter(currents.iter().zip(&times).map(|(current, time)| [log(current), log(time)]));
    let is_sound = currents.len() == times.len()
        && (2..=MOST_POINTS).contains(&logs.len())
        && logs.as_flattened().iter().all(|log| log.abs() < 9.0)
        && logs.windows(2).all(|two| two[0][0] + 1e-5 < two[1][0] && two[0][1] >= two[1][1]);
    is_sound.then_some(logs)
}

/// The curve as a study holds it. The spline is the monotone cubic of Fritsch and Butland (1984), SciPy's PCHIP.
fn points(logs: &[[f64; 2]], is_spline: bool) -> Vec<CurvePoint> {
    let pieces = Vec::from_iter(
        logs.windows(2).map(|two| (two[1][0] - two[0][0], (two[1][1] - two[0][1]) / (two[1][0] - two[0][0]))),
    );
    let outer = |(h0, d0): (f64, f64), (h1, d1): (f64, f64)| {
        (((2.0 * h0 + h1) * d0 - h0 * d1) / (h0 + h1)).clamp(3.0 * d0, 0.0)
    };
    let slope = |at: usize| match pieces[..] {
        [(_, only)] => only,
        [first, second, ..] if at == 0 => outer(first, second),
        [.., second, first] if at == pieces.len() => outer(first, second),
        _ => {
            let [(h0, d0), (h1, d1)] = [pieces[at - 1], pieces[at]];
            if d0 * d1 == 0.0 { 0.0 } else { 3.0 * (h0 + h1) / ((2.0 * h1 + h0) / d0 + (h1 + 2.0 * h0) / d1) }
        }
    };
    let cuts = if is_spline { CUTS } else { 1 };
    let cut = pieces.iter().enumerate().flat_map(|(at, &(width, chord))| {
        let [start, end] = [slope(at), slope(at + 1)].map(|slope| slope - chord);
        (0..cuts).map(move |step| {
            let t = step as f64 / cuts as f64;
            [
                logs[at][0] + t * width,
                logs[at][1] + t * width * (chord + (1.0 - t) * ((1.0 - t) * start - t * end)),
            ]
        })
    });
    let point = |logs: [f64; 2]| {
        let [current_a, time_s] = logs.map(|log| rounded(libm::exp10(log)));
        CurvePoint { current_a, time_s }
    };
    cut.chain(logs.last().copied()).map(point).collect()
}
