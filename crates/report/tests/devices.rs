//! Fuses and reclosers in the chart and the listings.

use tripwise_report::chart::{Focus, TimeCurrentChart};
use tripwise_report::listing::{self, Listing};
use tripwise_report::{document, overview};
use tripwise_solver::Study;
use tripwise_solver::coordination::{Options, coordinate};
use tripwise_solver::protection::{Audit, RelaySetting, Scheme};
use tripwise_solver::study::{FuseScheme, Setting};

fn checked(scheme: FuseScheme) -> (Study, Scheme, Vec<RelaySetting>, Audit) {
    let mut study = Study::from_json(include_str!("studies/recloser.json")).unwrap();
    study.protection.as_mut().unwrap().relays[0].reclosing.as_mut().unwrap().fuse_scheme = scheme;
    let mut setting = Setting::new("iec-vi", 1.0, 0.5);
    setting.fast_curve = Some("quick".into());
    let settings = vec![RelaySetting::new("R", setting), RelaySetting::of_link("F", "40")];
    let scheme = Scheme::new(&study).unwrap();
    let audit = scheme.check(&settings).unwrap();
    (study, scheme, settings, audit)
}

fn svg(scheme: FuseScheme) -> String {
    let (_, scheme, settings, audit) = checked(scheme);
    let chart =
        TimeCurrentChart::new(&scheme, &settings, &audit, &Focus::of_saving(&audit, &audit.fuse_saving[0]));
    chart.scene((700.0, 500.0), &ToString::to_string).to_svg("", &|_| [0; 3])
}

fn first_row(listing: &Listing) -> Vec<String> {
    listing.shown(&listing.rows.iter().next().unwrap())
}

/// The fuse's, the slow curve's and the fast curve's, and one in the legend for each device.
#[test]
fn each_band_is_shaded_and_the_saved_range_is_marked() {
    let saving = svg(FuseScheme::Saving);
    assert_eq!(saving.matches("fill-opacity").count(), 3 + 2);
    assert!(saving.contains(">R, fast<") && saving.contains(">F saved, 200 to "), "{saving}");
    let blowing = svg(FuseScheme::Blowing);
    assert_eq!(blowing.matches("fill-opacity").count(), 2 + 2);
    assert!(!blowing.contains(">R, fast<") && !blowing.contains(">F saved"));
}

/// Two shots of 0.1 × (I/200)^−1.161 + 0.03 s reach 75% of (200/I)² s at 474 A.
#[test]
fn the_listings_give_the_link_the_sequence_and_the_ranges() {
    let (study, _, settings, audit) = checked(FuseScheme::Saving);
    assert_eq!(first_row(&listing::links(&study, &settings)), ["F", "40", "40"]);
    assert_eq!(first_row(&listing::settings(&settings[..1])), ["R", "iec-vi", "1", "0.5", "quick", "1"]);
    assert_eq!(first_row(&listing::sequences(&study)), ["R", "2 fast, 2 slow", "2", "0.03", "fuse saving"]);
    assert_eq!(
        first_row(&listing::fuse_saving(&audit)),
        ["F", "R", "phase", "400 to 1500", "200 to 474", "80 to 200; 474 to 1500"]
    );
}

#[test]
fn the_overview_and_the_report_judge_a_table_under_the_rules_alike() {
    let study =
        Study::from_json(include_str!("../../../examples/radial-plant.json")).unwrap().with_practice();
    let found = coordinate(&study, &Options::default(), &mut || false).unwrap();
    let audit = Scheme::new(&study).unwrap().check(&found.all_settings()).unwrap();
    assert!(overview::headline(&audit).to_string().starts_with("Coordinated at the faults studied. All "));
    let results = document::Results { coordination: Some(found), ..Default::default() };
    assert!(
        document::html(&study, &results).unwrap().contains("settings: Coordinated at the faults studied")
    );
}
