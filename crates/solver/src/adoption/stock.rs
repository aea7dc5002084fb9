//! What a layout's new devices are like: the study's own, or else those in stock.

use crate::feeder::Site;
use crate::input::ct_amperes;
use crate::study::{
    CustomCurve, Direction, EarthElement, FuseLink, Model, Protection, Reclosing, Relay,
    USUAL_EARTH_PICKUP_SHARE, USUAL_LOAD_MARGIN,
};
use crate::{Phrase, phrase};

/// The primary ratings that reclosers are commonly given.
pub(super) const CT_RATINGS_A: [f64; 13] =
    [100.0, 150.0, 200.0, 300.0, 400.0, 500.0, 600.0, 800.0, 1000.0, 1200.0, 2000.0, 3000.0, 5000.0];

/// The recloser and the links for a study that has none of its own.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Stock {
    /// The model of a recloser's phase and earth elements.
    pub model: Model,
    /// The curves that it names, other than the built-in ones.
    pub curves: Vec<CustomCurve>,
    /// The links among which a fuse's is chosen.
    pub links: Vec<FuseLink>,
}

/// What a new recloser is like.
pub(super) struct Pattern {
    pub relay: Relay,
    /// Of its CT; `None` if it is set in primary amperes.
    secondary_a: Option<f64>,
}

impl Pattern {
    fn new(
        model: &str,
        earth_model: Option<&str>,
        reclosing: Option<Reclosing>,
        secondary_a: Option<f64>,
    ) -> Self {
        let earth =
            earth_model.map(|model| EarthElement { model: model.to_owned(), ..EarthElement::default() });
        let relay = Relay {
            model: model.to_owned(),
            direction: Direction::Both,
            earth,
            reclosing,
            ..Relay::default()
        };
        Self { relay, secondary_a }
    }

    pub fn like(own: &Relay, assumptions: &mut Vec<Phrase>) -> Self {
        let secondary_a =
            ct_amperes(&own.ct).filter(|ct| *ct != [1.0; 2]).map(|[_, secondary_a]| secondary_a);
        assumptions.push(match secondary_a {
            Some(_) => phrase!("A new recloser has the models and the sequence of {0}, and a CT chosen for its load.", &own.id),
            None => phrase!("A new recloser has the models and the sequence of {0}, and is set in primary amperes as that is.", &own.id),
        });
        Self::new(
            &own.model,
            own.earth.as_ref().map(|earth| &*earth.model),
            own.reclosing.clone(),
            secondary_a,
        )
    }

    /// A model or curve of the same name that the study has stays as it is.
    pub fn from_stock(stock: &Stock, protection: &mut Protection, assumptions: &mut Vec<Phrase>) -> Self {
        for curve in &stock.curves {
            if protection.curves.iter().all(|own| own.id != curve.id) {
                protection.curves.push(curve.clone());
            }
        }
        if protection.models.iter().all(|own| own.id != stock.model.id) {
            protection.models.push(stock.model.clone());
        }
        let (shots, fast_shots, interval_s, interrupting_s) = (4, 1, 2.0, 0.05);
        assumptions.push(phrase!(
            "A new recloser has the library's model {0}, which is to be confirmed, and a CT chosen for its load. It has {1} shots, of which {2} fast, {3} s apart, and interrupts in {4} s.",
            &stock.model.id,
            shots as usize,
            fast_shots as usize,
            interval_s,
            interrupting_s
        ));
        let reclosing = Reclosing {
            shots,
            fast_shots,
            intervals_s: vec![interval_s],
            interrupting_s: Some(interrupting_s),
            ..Reclosing::default()
        };
        Self::new(&stock.model.id, Some(&stock.model.id), Some(reclosing), stock.model.rated_a.or(Some(1.0)))
    }

    /// Its CT leaves a pickup its margin over the load, and its earth pickup has the same over the residual load.
    pub fn recloser(&self, id: &str, site: &Site) -> Relay {
        let rating_a = CT_RATINGS_A.into_iter().find(|rating_a| *rating_a >= USUAL_LOAD_MARGIN * site.load_a);
        let rating_a = rating_a.unwrap_or((USUAL_LOAD_MARGIN * site.load_a).ceil());
        let ct = self.secondary_a.map_or("1/1".to_owned(), |secondary_a| format!("{rating_a}/{secondary_a}"));
        let mut relay = Relay { id: id.to_owned(), ct, ..self.relay.clone() };
        // The rules would take half the rating of its CT, and 1/1 is none.
        relay.load_a = (site.load_a == 0.0 && self.secondary_a.is_none()).then_some(rating_a / 2.0);
        let floor_a = (USUAL_EARTH_PICKUP_SHARE * rating_a).max(USUAL_LOAD_MARGIN * site.residual_a).ceil();
        relay.earth.iter_mut().for_each(|earth| earth.min_pickup_a = Some(floor_a));
        relay
    }
}
