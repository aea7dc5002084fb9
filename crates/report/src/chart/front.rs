//! The fronts of replacements and of changes against total time.

use tripwise_solver::modernisation::{self, Front, Point};
use tripwise_solver::phrase;
use tripwise_solver::repair::{ChangeFront, ChangePoint};

use super::linear::{Axis, Band, Datum, LinearChart, Series, Style};
use crate::words::front_method;

/// Where a point lies along the front: its count or its cost.
pub fn spent(front: &Front, point: &Point) -> Option<f64> {
    if front.by == modernisation::Axis::Cost { point.cost } else { Some(point.count as f64) }
}

/// A front above its bound, with its knee and the fronts of other methods. A point's row is its index.
pub fn front(result: &Front, others: &[&Front], selected: Option<usize>) -> LinearChart {
    let by_cost = result.by == modernisation::Axis::Cost;
    let data = |front: &Front| -> Vec<Datum> {
        let datum = |(row, point): (usize, &Point)| {
            Some(Datum { x: spent(front, point)?, y: point.total_time_s?, row: Some(row) })
        };
        front.front.iter().enumerate().filter_map(datum).collect()
    };
    let own = data(result);
    let span = |point: &Point| Some([spent(result, point)?, point.lower_bound_s?, point.total_time_s?]);
    let mut spans: Vec<_> = result.front.iter().filter_map(span).collect();
    if result.front.iter().all(|point| point.status != tripwise_solver::Status::Feasible) {
        spans.clear();
    }
    let knee = own.iter().filter(|datum| datum.row == result.knee).copied().collect();
    let mut series = vec![
        Series { name: front_method(result.method), style: Style::MarkedLine, data: own },
        Series { name: phrase!("Knee"), style: Style::Ring, data: knee },
    ];
    series.extend(others.iter().map(|other| Series {
        name: front_method(other.method),
        style: Style::Line,
        data: data(other).into_iter().map(|datum| Datum { row: None, ..datum }).collect(),
    }));
    let title = if by_cost { phrase!("Cost") } else { phrase!("Relays replaced") };
    LinearChart {
        across: Axis { title, whole: !by_cost },
        up: Axis { title: phrase!("Total time (s)"), whole: false },
        series,
        band: Some(Band { name: phrase!("Where the optimum lies"), spans }),
        selected,
    }
}

/// The front of changes to the settings in service. A point's row is its index.
pub fn change_front(found: &ChangeFront, selected: Option<usize>) -> LinearChart {
    let x = |point: &ChangePoint| point.changed.len() as f64;
    let datum =
        |(row, point): (usize, &ChangePoint)| Datum { x: x(point), y: point.total_time_s, row: Some(row) };
    let data = found.front.iter().enumerate().map(datum).collect();
    LinearChart {
        across: Axis { title: phrase!("Devices changed"), whole: true },
        up: Axis { title: phrase!("Total time (s)"), whole: false },
        series: vec![Series { name: phrase!("Fastest found"), style: Style::MarkedLine, data }],
        band: None,
        selected,
    }
}
