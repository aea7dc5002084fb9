//! What OpenDSS's objects become.

use tripwise_solver::network::fault_levels;

use super::{assert_line, assert_notes, habits_files, import, mill_road_files, network, study};
use crate::round_trip::survives;

#[test]
fn an_imported_study_survives_the_tables_with_its_notes() {
    [mill_road_files(), habits_files()].iter().for_each(|files| survives(&import(files).unwrap()));
}

#[test]
fn phases_follow_the_wires_and_not_the_nodes_numbers() {
    let network = import(&habits_files()).unwrap().network.unwrap();
    let line = |id: &str| network.lines.iter().find(|line| line.id == id).unwrap().phases.as_deref();
    assert_eq!(["Tape", "Drop", "Triplex", "PA"].map(line), [Some("c"), Some("c"), Some("b"), None]);
    let transformer = |id: &str| {
        let found = network.transformers.iter().find(|transformer| transformer.id == id).unwrap();
        (found.vector_group.as_deref().unwrap(), found.phases.as_deref())
    };
    assert_eq!(
        ["Pole", "Between", "BankA", "OpenA", "Station"].map(transformer),
        [("YNyn0", Some("b")), ("Yy0", Some("ac")), ("Dyn1", None), ("YNyn0", None), ("Dyn11", None)]
    );
}

#[test]
fn a_load_is_read_in_each_of_its_forms() {
    let loads = network(
        "New Load.a bus1=a kw=30 kvar=40 numcust=7\nNew Load.b bus1=a kw=40 pf=-0.8\nNew Load.c bus1=a kw=9 kva=50\n\
         New Load.d bus1=a xfkva=200\nNew Load.e bus1=a kwh=7200 pf=0.8\nSet AllocationFactors=0.25",
    )
    .loads;
    assert_eq!(Vec::from_iter(loads.iter().map(|load| load.kva)), [50.0; 5]);
    assert_eq!([loads[0].customers, loads[1].customers], [Some(7.0), Some(1.0)]);
}

#[test]
fn every_way_to_open_a_switch_makes_a_tie() {
    for opening in [
        "Open Line.s",
        "Open Line.s 2",
        "Open Line.s 1 1\nOpen Line.s 2 2\nOpen Line.s 1 3",
        "Disable Line.s",
        "New SwtControl.c SwitchedObj=Line.s Action=o",
        "New Fuse.f Line.s State=[open open open]",
    ] {
        let network = network(&format!("New Line.l a b\nNew Line.m a c\nNew Line.s b c switch=y\n{opening}"));
        assert!(network.switches[0].open, "{opening}");
    }
    assert_eq!(network("New Line.s a b switch=y\nOpen Line.s 1 2").switches[0].phases.as_deref(), Some("ac"));
}

#[test]
fn failure_rates_are_for_a_unit_of_the_lines_own_length() {
    let network = network(
        "New Line.l a b length=2 units=mi faultrate=1.609344 pctperm=25 repair=5\n\
         New Transformer.t buses=[b c] kvs=[12.47 0.48] faultrate=0.02 pctperm=50 repair=10",
    );
    let (line, transformer) = (&network.lines[0], &network.transformers[0]);
    assert_eq!(
        [line.permanent_per_km_yr, line.temporary_per_km_yr, line.repair_h],
        [0.25, 0.75, 5.0].map(Some)
    );
    assert_eq!([transformer.failures_per_yr, transformer.repair_h], [0.01, 10.0].map(Some));
}

#[test]
fn machines_feed_faults_unless_they_are_on_a_lateral() {
    let study = study(
        "New Generator.g bus1=a kva=2000 xdpp=0.25 conn=delta\nNew PVSystem.p bus1=a kva=300 vminpu=0.8\n\
         New Storage.s bus1=a kwrated=100\nNew Generator.i bus1=a kw=500 model=7\nNew IndMach012.m bus1=a kw=80 kva=100\n\
         New Line.l a.2 b.2 phases=1\nNew PVSystem.roof phases=1 bus1=b.2 kva=5",
    );
    assert_notes(&study, "Skipped, as what feeds a fault from a lateral", "pvsystem.roof");
    assert!(fault_levels(&study).is_ok());
    let network = study.network.unwrap();
    let generator = &network.generators[0];
    assert_eq!((generator.mva, generator.x_percent, generator.neutral_ohm), (2.0, 25.0, None));
    assert_eq!(Vec::from_iter(network.converters.iter().map(|it| it.mva)), [0.3, 0.1, 0.6]);
    assert_eq!((network.converters[0].fault_multiple, network.motors[0].kw), (1.25, 80.0));
}

#[test]
fn a_source_is_the_same_in_each_of_its_forms() {
    let level = |form: &str| {
        let levels = fault_levels(&study(&format!("Edit Vsource.source basekv=10 {form}"))).unwrap().buses;
        [levels[0].three_phase_a, levels[0].earth_a].map(|current_a| current_a.unwrap().round())
    };
    for form in [
        "r1=0.6 x1=0.8 r0=2.4 x0=3.2",
        "z1=[0.6 0.8] z0=[2.4, 3.2]",
        "puz1=[0.3 0.4] puz0=[1.2 1.6] basemva=50",
        "mvasc3=100 50",
    ] {
        assert_eq!(level(form), [5774.0, 2887.0], "{form}");
    }
}

/// The phases, the open ends and the loops of any such circuit must be ones that the solver accepts.
#[test]
fn any_tangle_of_phases_can_be_solved() {
    use rand::{Rng, SeedableRng};
    const NODES: [&str; 9] = ["1.2.3", "1.2.3", "3.1.2", "1.2", "3.1", "1", "2", "3", "2.0"];
    for seed in 0..1500 {
        let mut random = rand_pcg::Pcg64::seed_from_u64(seed);
        let mut script = String::new();
        for index in 0..random.random_range(2..10) {
            let [from, to] = [(); 2].map(|()| ["a", "b", "c", "d", "e"][random.random_range(0..5)]);
            let near = NODES[random.random_range(0..9)];
            let far = if random.random_bool(0.8) { near } else { NODES[random.random_range(0..9)] };
            let phases = near.len().div_ceil(2);
            script += &match random.random_range(0..8) {
                0 => format!(
                    "New Transformer.e{index} phases=1 buses=[{from}.{near} {to}.{far}] kvs=[7.2 7.2]\n"
                ),
                1 => {
                    format!("New Transformer.e{index} buses=[{from} x{index}] conns=[d w] kvs=[12.47 0.48]\n")
                }
                2 => {
                    format!("New Line.e{index} {from}.{near} {to}.{far} phases={phases} switch=y enabled=n\n")
                }
                3 => format!("New Line.e{index} {from}.{near} {to}.{far} phases={phases} switch=y\n"),
                4 => format!("New Generator.e{index} bus1={from}\n"),
                _ => format!("New Line.e{index} {from}.{near} {to}.{far} phases={phases}\n"),
            };
        }
        fault_levels(&study(&script)).unwrap_or_else(|error| panic!("{error}\n{script}"));
    }
}

#[test]
fn lines_in_parallel_are_one_unless_a_device_tells_them_apart() {
    let lines = "New Line.l a b r1=2 x1=2 length=1 units=km\nNew Line.m b a r1=6 x1=6 length=1 units=km\n";
    let [line] = &network(lines).lines[..] else { panic!() };
    assert_line(line, 1.0, 1.5);
    assert_notes(&study(&format!("{lines}New Fuse.f Line.m")), "Closes a loop", "line.m");
}
