use tripwise_solver::protection::{Audit, ElementKind, RelaySetting, Rule, Scheme};
use tripwise_solver::study::Setting;
use tripwise_solver::{Phrase, Study, phrase};

use crate::chart::scene::{Rect, Scene, Shape};
use crate::chart::trace::Trace;
use crate::chart::{ElementId, Focus, Target, TimeCurrentChart};

const SIZE: (f64, f64) = (900.0, 600.0);

fn phase(relay: &str) -> ElementId {
    ElementId::new(relay, ElementKind::Phase)
}

fn earth(relay: &str) -> ElementId {
    ElementId::new(relay, ElementKind::Earth)
}

fn texts(scene: &Scene) -> Vec<&str> {
    scene
        .shapes
        .iter()
        .filter_map(|shape| if let Shape::Text { text, .. } = shape { Some(&**text) } else { None })
        .collect()
}

/// R1 takes 13.5 × 0.15 / (11 − 1) s at 4400 A, and R2 13.5 × 0.15 / (5 − 1) s at 2500 A.
fn pair() -> TimeCurrentChart {
    let study = r#"{"format": 1, "protection": {
        "cti_s": 0.3,
        "models": [{"id": "m", "curves": ["iec-vi"], "pickup_a": [5], "tms": [0.15]}],
        "relays": [
            {"id": "R1", "model": "m", "ct": "400/5", "setting": {"curve": "iec-vi", "pickup_a": 5, "tms": 0.15}},
            {"id": "R2", "model": "m", "ct": "500/5", "setting": {"curve": "iec-vi", "pickup_a": 5, "tms": 0.15}}],
        "faults": [{"relay": "R1", "current_a": 4400, "backups": [{"relay": "R2", "current_a": 2500}]}]}}"#;
    let scheme = Scheme::new(&Study::from_json(study).unwrap()).unwrap();
    let settings = scheme.settings_in_service();
    TimeCurrentChart::new(&scheme, &settings, &scheme.check(&settings).unwrap(), &Focus::Pair(0))
}

#[test]
fn each_mark_lies_on_its_own_curve() {
    let chart = pair();
    let plot = chart.plot(Rect::around((250.0, 200.0), 500.0, 400.0));
    for mark in &chart.marks {
        let (x, y) = plot.place(mark.current_a, mark.time_s);
        let curve = plot.clip(&chart.traces[mark.trace].sampled(&plot)).concat();
        assert!(curve[0].1.abs() < 1e-6, "the curve enters at the top edge");
        let ends = curve.windows(2).find(|ends| ends[1].0 >= x).unwrap();
        let on_curve = ends[0].1 + (ends[1].1 - ends[0].1) * (x - ends[0].0) / (ends[1].0 - ends[0].0);
        assert!((on_curve - y).abs() < 0.1);
    }
}

#[test]
fn a_label_chooses_what_it_names() {
    let scene = pair().scene((600.0, 500.0), &Phrase::to_string);
    let chosen_by = |wanted: &str| {
        scene.shapes.iter().find_map(|shape| match shape {
            Shape::Text { at, text, bold: true, .. } if text == wanted => scene.target_at(*at),
            _ => None,
        })
    };
    assert_eq!(chosen_by("R2"), Some(&Target::Curve(phase("R2"))));
    assert_eq!(chosen_by("Δt 0.304 s"), Some(&Target::Row(0)));
}

#[test]
fn curves_and_the_margin_are_labelled_even_on_a_phone() {
    let scene = pair().scene((368.0, 400.0), &Phrase::to_string);
    for wanted in ["R1", "R2", "Δt 0.304 s", "2500 A, 0.506 s"] {
        let is_label =
            |shape: &Shape| matches!(shape, Shape::Text { text, bold: true, .. } if text == wanted);
        assert!(scene.shapes.iter().any(is_label), "{wanted}");
    }
}

/// Five steps from a fuse to the grid, of which Main is too soon behind Mill.
const PLANT: &str = r#"{"format": 1, "protection": {
        "cti_s": 0.3,
        "models": [{"id": "m", "curves": ["iec-si", "iec-vi"], "pickup_a": [5], "tms": {"min": 0.05, "max": 1}}],
        "relays": [
            {"id": "Grid", "model": "m", "ct": "1200/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.45}},
            {"id": "Main", "model": "m", "ct": "800/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.2}},
            {"id": "Mill", "model": "m", "ct": "400/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.25},
             "cable": {"area_mm2": 120, "k": 143}},
            {"id": "Kiln", "model": "m", "ct": "200/5", "setting": {"curve": "iec-vi", "pickup_a": 5, "tms": 0.3},
             "cable": {"area_mm2": 50, "k": 143}, "instantaneous": {"pickup_a": 80, "time_s": 0.04}}],
        "fixed_devices": [
            {"id": "Fuse", "points": [{"current_a": 160, "time_s": 100}, {"current_a": 1400, "time_s": 0.02}]}],
        "faults": [
            {"relay": "Fuse", "current_a": 2400, "backups": [{"relay": "Kiln", "current_a": 2400}]},
            {"relay": "Kiln", "current_a": 5200, "backups": [{"relay": "Mill", "current_a": 5200}]},
            {"relay": "Mill", "current_a": 7800, "backups": [{"relay": "Main", "current_a": 7800}]},
            {"relay": "Main", "current_a": 7900, "backups": [{"relay": "Grid", "current_a": 7900}]}]}}"#;

fn plant() -> (Scheme, Vec<RelaySetting>, Audit) {
    let study = Study::from_json(PLANT).unwrap();
    let scheme = Scheme::new(&study).unwrap();
    let settings = scheme.settings_in_service();
    let audit = scheme.check(&settings).unwrap();
    (scheme, settings, audit)
}

#[test]
fn a_path_runs_from_the_fuse_to_the_grid_with_its_cables_and_stage() {
    let (scheme, settings, audit) = plant();
    let chart = TimeCurrentChart::new(&scheme, &settings, &audit, &Focus::Element(phase("Kiln")));
    let names: Vec<_> =
        chart.traces.iter().map(|trace| (trace.element.relay.as_str(), !trace.limits.is_empty())).collect();
    assert_eq!(names, [("Kiln", true), ("Fuse", false), ("Mill", true), ("Main", false), ("Grid", false)]);
    assert_eq!(chart.margins.iter().map(|margin| margin.kept).collect::<Vec<_>>(), [true, true, false, true]);
    assert_eq!(chart.traces.iter().filter_map(Trace::step).collect::<Vec<_>>(), [(3200.0, 0.04)]);
}

#[test]
fn only_the_curves_that_differ_are_drawn_beside() {
    let (scheme, settings, audit) = plant();
    let mut others = settings.clone();
    others[2].tms = 0.5;
    let focus = Focus::of_violation(&audit, &audit.violations[0]);
    let chart =
        TimeCurrentChart::new(&scheme, &settings, &audit, &focus).beside(phrase!("Other"), &scheme, &others);
    assert_eq!(
        chart.others.iter().map(|(_, trace)| trace.element.relay.as_str()).collect::<Vec<_>>(),
        ["Mill"]
    );
}

/// The substation, with every element at 1 A and a dial of 0.1 (earth: 0.2 A), and a high-set on T3 HV at 1500 A.
fn substation(focus: impl Fn(&Audit) -> Focus) -> (TimeCurrentChart, Audit) {
    let study = Study::from_json(include_str!("../../../../../examples/substation.json")).unwrap();
    let scheme = Scheme::new(&study).unwrap();
    let mut settings = Vec::new();
    for relay in &study.protection.as_ref().unwrap().relays {
        let mut setting = Setting::new("iec-si", 1.0, 0.1);
        setting.high_set_a = (relay.id == "T3 HV").then_some(15.0);
        settings.push(RelaySetting::new(&relay.id, setting));
        settings.push(RelaySetting::of(&relay.id, ElementKind::Earth, Setting::new("iec-si", 0.2, 0.1)));
    }
    let audit = scheme.check(&settings).unwrap();
    (TimeCurrentChart::new(&scheme, &settings, &audit, &focus(&audit)).referred(&study), audit)
}

fn trace<'a>(chart: &'a TimeCurrentChart, element: &ElementId) -> &'a Trace {
    chart.traces.iter().find(|trace| trace.element == *element).unwrap()
}

#[test]
fn currents_are_referred_to_the_voltage_on_the_axis() {
    let (chart, _) = substation(|_| Focus::Element(phase("T3 HV")));
    let scene = chart.scene(SIZE, &Phrase::to_string);
    for wanted in ["Phase current (A at 11 kV)", "T3 incomer, 0.4 kV", "load", "50"] {
        assert!(texts(&scene).contains(&wanted), "{wanted}");
    }
    let plot = chart.plot(scene.paper.unwrap().0);
    let pickup_x = trace(&chart, &phase("T3 incomer")).sampled(&plot)[0].0;
    assert!((pickup_x - plot.place(1600.0 * 0.4 / 11.0, 1.0).0).abs() < 0.01);
    assert_eq!(texts(&scene).iter().filter(|text| text.ends_with(", tightest")).count(), 1);
}

#[test]
fn a_curve_ends_at_its_greatest_fault_and_holds_all_its_marks() {
    let (chart, audit) = substation(|_| Focus::Element(phase("T3 HV")));
    let plot = chart.plot(Rect::around((250.0, 200.0), 500.0, 400.0));
    let own = audit.primaries.iter().filter(|own| phase("T3 HV").is(&own.relay, own.element));
    let greatest_a = own.map(|own| own.current_a).fold(0.0, f64::max);
    let end_x = |trace: &Trace| trace.sampled(&plot).last().unwrap().0;
    assert!((end_x(&chart.traces[0]) - plot.place(greatest_a, 1.0).0).abs() < 1.0);
    for mark in &chart.marks {
        let trace = &chart.traces[mark.trace];
        assert!(trace.place(&plot, mark.current_a, 1.0).0 <= end_x(trace) + 1e-6);
    }
}

#[test]
fn a_transformers_relay_has_its_load_inrush_and_damage_curve() {
    let (chart, _) = substation(|_| Focus::Element(phase("T3 HV")));
    let own = &chart.traces[0];
    assert_eq!(own.load_a, Some(53.0));
    let inrush = own.limits.iter().find(|limit| limit.rule == Rule::Inrush).unwrap().points[0];
    assert!((inrush.current_a - 12.0 * 1000.0 / (11.0 * 3f64.sqrt())).abs() < 0.01);
    assert!(own.limits.iter().any(|limit| limit.rule == Rule::TransformerDamage));
}

#[test]
fn the_drop_to_a_high_set_is_a_target_of_its_own() {
    let (chart, _) = substation(|_| Focus::Element(phase("T3 HV")));
    let scene = chart.scene(SIZE, &Phrase::to_string);
    let (plot, own) = (chart.plot(scene.paper.unwrap().0), &chart.traces[0]);
    assert_eq!(scene.target_at(plot.place(1500.0, 0.05)), Some(&Target::HighSet(phase("T3 HV"))));
    let on_curve = plot.place(130.0, own.curve.time_s(130.0).unwrap());
    assert_eq!(scene.target_at(on_curve), Some(&Target::Curve(phase("T3 HV"))));
}

#[test]
fn an_earth_chart_has_the_earth_elements_and_no_loads() {
    let (chart, _) = substation(|_| Focus::Element(earth("Feeder A")));
    assert!(
        chart.traces.len() > 2
            && chart.traces.iter().all(|trace| trace.element.is_earth() && trace.load_a.is_none())
    );
    assert_eq!(trace(&chart, &earth("Spur")).curve.pickup_a(), 40.0);
    assert!(texts(&chart.scene(SIZE, &Phrase::to_string)).contains(&"Earth current (A at 11 kV)"));
}

#[test]
fn a_broken_pair_is_found_by_its_elements_and_its_margin_is_always_in_sight() {
    let (_, audit) = substation(|_| Focus::Pair(0));
    let broken =
        audit.violations.iter().filter(|broken| matches!(broken.rule, Rule::Cti | Rule::PickupOrder));
    assert!(broken.clone().any(|broken| broken.element == Some(ElementKind::Earth)));
    for broken in broken {
        let Focus::Pair(index) = Focus::of_violation(&audit, broken) else { panic!("{broken:?}") };
        let pair = &audit.pairs[index];
        assert_eq!((&pair.backup, pair.element, pair.holds), (&broken.relay, broken.element, false));
    }
    let (chart, _) = substation(|audit| Focus::tightest(audit).unwrap());
    assert!(texts(&chart.scene(SIZE, &Phrase::to_string)).iter().any(|text| text.starts_with("Δt -")));
}
