use tripwise_solver::Study;
use tripwise_solver::study::Fuse;

use tripwise_solver::study::CurvePoint;

use super::*;

fn names(query: &str) -> Vec<String> {
    search(query).iter().map(|entry| entry.item.id().to_owned()).collect()
}

#[test]
fn every_entry_and_set_is_valid_in_one_study_and_asks_to_be_confirmed() {
    let mut study = Study::default();
    let protection = study.protection.insert(Protection::default());
    protection.practice = Some(Default::default());
    assert!(entries().iter().all(|entry| entry.item.add_to(protection)));
    sets().iter().for_each(|set| set.add_to(protection));
    let counts = [protection.fuse_links.len(), protection.curves.len(), protection.breakers.len()];
    assert_eq!(counts, [5 + 8 + 8 + 14 + 17 + 20, 38, 30]);
    assert!(Item::all_in(protection).iter().all(|item| item.origin().is_some() && !item.is_confirmed()));
    assert_eq!(study.validate(), Ok(()));
}

#[test]
fn a_number_or_a_lone_letter_is_found_only_whole() {
    assert_eq!(names("25k"), ["Positrol 25K"]);
    assert_eq!(names("K link").len(), 5);
    assert_eq!(names("hv 6,3 A"), ["HV 6.3A"]);
    assert_eq!(names("c16"), ["MCB C16"]);
    assert_eq!(names("reclos 133"), ["kyle-133"]);
    assert_eq!((names("").len(), names("nothing").len()), (entries().len(), 0));
}

#[test]
fn what_a_study_names_is_added_and_what_it_has_stays() {
    let (mut protection, mut fuse) = (Protection::default(), Fuse::default());
    fuse.links = vec!["Positrol 25K".into(), "Positrol 40K".into()];
    protection.fuses.push(fuse);
    let own = Item::link("Positrol 25K", 1.0, Vec::new(), Vec::new());
    own.add_to(&mut protection);
    assert_eq!(add_named(&mut protection), ["Positrol 40K"]);
    assert_eq!(Item::all_in(&protection), [own, Item::Link(k_links().remove(1))]);
    assert_eq!(protection.fuse_links[1].melt[0], CurvePoint { current_a: 81.1, time_s: 303.0 });
}
