//! Wires and cables, in metres and ohms per metre.

use std::f64::consts::PI;

use crate::network::opendss::script::{Object, Read};

/// The geometric mean radius of a solid round wire, over its radius.
const GMR_OVER_RADIUS: f64 = 0.7788;
/// What OpenDSS takes where a wire has only one of its two resistances.
const AC_OVER_DC: f64 = 1.02;
const COPPER_TAPE_OHM_M: f64 = 2.3718e-8;

#[derive(Debug, Clone, Copy)]
pub struct Conductor {
    pub dc_ohm_per_m: f64,
    pub ac_ohm_per_m: f64,
    pub gmr_m: f64,
    pub radius_m: f64,
    pub screen: Option<Screen>,
}

/// A concentric neutral or a tape shield, as one conductor (Kersting, 2002, chapter 4).
#[derive(Debug, Clone, Copy)]
pub struct Screen {
    pub ohm_per_m: f64,
    pub gmr_m: f64,
    pub radius_m: f64,
    /// The insulation's permittivity over the logarithm of the ratio of its radii, if they are known.
    pub insulation: Option<f64>,
}

impl Conductor {
    pub fn read(object: &Object) -> Read<Self> {
        let (gmr_unit_m, size_unit_m) = (object.unit_m("gmrunits")?, object.unit_m("radunits")?);
        let (gmr_unit_m, size_unit_m) =
            (gmr_unit_m.or(size_unit_m).unwrap_or(1.0), size_unit_m.or(gmr_unit_m).unwrap_or(1.0));
        let resistance_unit_m = object.unit_m("runits")?.unwrap_or(1.0);
        // A saved circuit has −1 for what was not given.
        let given = |name| Ok(object.number(name)?.filter(|value| *value > 0.0));
        let needed = |name| object.required(name)?.positive();

        let ac = match (given("rac")?, given("rdc")?) {
            (None, Some(dc)) => dc * AC_OVER_DC,
            _ => object.required("rac")?.not_negative()?,
        };
        let radius = match object.last_of(&["radius", "diam"]) {
            Some(size) if size.name == "diam" => given("diam")?.map(|diameter| diameter / 2.0),
            _ => given("radius")?,
        };
        let radius_m = radius.map(|radius| radius * size_unit_m);
        let gmr_m = match (given("gmrac")?, radius_m) {
            (None, Some(radius_m)) => radius_m * GMR_OVER_RADIUS,
            _ => needed("gmrac")? * gmr_unit_m,
        };
        let permittivity = given("epsr")?.unwrap_or(2.3);
        let insulation = given("diains")?
            .zip(given("inslayer")?)
            .map(|(diameter, layer)| permittivity / libm::log(diameter / (diameter - 2.0 * layer)))
            .filter(|insulation| insulation.is_finite() && *insulation > 0.0);
        let screen = match object.class {
            "cndata" => {
                let strands = object.count("k", 1..=1000)?.unwrap_or(2) as f64;
                let strand_m = needed("diastrand")? * size_unit_m;
                let strand_gmr_m =
                    given("gmrstrand")?.map_or(strand_m / 2.0 * GMR_OVER_RADIUS, |gmr| gmr * gmr_unit_m);
                let radius_m = (needed("diacable")? * size_unit_m - strand_m) / 2.0;
                let gmr_m = radius_m * libm::pow(strand_gmr_m * strands / radius_m, 1.0 / strands);
                let ohm_per_m = needed("rstrand")? / resistance_unit_m / strands;
                Some(Screen { ohm_per_m, gmr_m, radius_m, insulation })
            }
            "tsdata" => {
                let (diameter_m, tape_m) =
                    (needed("diashield")? * size_unit_m, needed("tapelayer")? * size_unit_m);
                let overlap = (50.0 / (100.0 - object.number("tapelap")?.unwrap_or(20.0))).sqrt();
                let ohm_per_m = COPPER_TAPE_OHM_M / (PI * diameter_m * tape_m * overlap);
                let radius_m = (diameter_m - tape_m) / 2.0;
                Some(Screen { ohm_per_m, gmr_m: radius_m, radius_m, insulation })
            }
            _ => None,
        };
        Ok(Self {
            dc_ohm_per_m: given("rdc")?.unwrap_or(ac / AC_OVER_DC) / resistance_unit_m,
            ac_ohm_per_m: ac / resistance_unit_m,
            gmr_m,
            radius_m: radius_m.unwrap_or(gmr_m / GMR_OVER_RADIUS),
            screen,
        })
    }
}
