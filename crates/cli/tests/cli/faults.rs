use crate::support::{changed, example, tripwise};

#[test]
fn the_printed_table_can_take_the_place_of_the_network() {
    let faults = tripwise(&["faults", &example("8-bus-network"), "--json"]).json()["faults"].take();
    let listed = changed("8-bus", "computed.json", |study| study["protection"]["faults"] = faults);
    let [from_table, from_network] =
        [listed, example("8-bus-network")].map(|study| tripwise(&["coordinate", &study, "--json"]).json());
    assert_eq!((&from_table["status"], &from_table), (&"optimal".into(), &from_network));
}

#[test]
fn one_fault_shows_what_each_relay_sees() {
    let printed = tripwise(&["faults", &example("8-bus-network"), "--line", "L1", "--percent", "0"]).stdout;
    assert!(printed.lines().any(|line| line.starts_with("R8 ") && line.ends_with("6092.5")), "{printed}");
}
