//! Times and peak memory of the native solver: `cargo bench -p tripwise-solver --bench native [FILTER]`.

use std::time::Instant;

use peak_alloc::PeakAlloc;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};
use tripwise_solver::{Study, coordination, feeder, modernisation, network};

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const TIME_LIMIT_S: f64 = 10.0;

fn example(name: &str) -> Study {
    Study::from_bytes(
        &std::fs::read(format!("{}/../../examples/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    )
    .unwrap()
}

fn limit() -> impl FnMut() -> bool {
    let start = Instant::now();
    move || start.elapsed().as_secs_f64() > TIME_LIMIT_S
}

/// Prints the median of up to 21 runs, as many as fit in two seconds.
fn measure(name: &str, run: impl Fn() -> String) {
    if std::env::args().skip(1).any(|filter| !filter.starts_with('-') && !name.contains(&filter)) {
        return;
    }
    let (mut times_ms, mut result, held) = (Vec::<f64>::new(), String::new(), MEMORY.current_usage());
    MEMORY.reset_peak_usage();
    while times_ms.len() < 21 && times_ms.iter().sum::<f64>() < 2000.0 {
        let start = Instant::now();
        result = run();
        times_ms.push(start.elapsed().as_secs_f64() * 1e3);
    }
    times_ms.sort_by(f64::total_cmp);
    let peak_mib = (MEMORY.peak_usage() - held) as f64 / f64::from(1 << 20);
    println!("| {name} | {:.2} | {peak_mib:.1} | {result} |", times_ms[times_ms.len() / 2]);
}

/// A square of 55 by 55 buses, with every row of lines and 60% of those between rows.
fn mesh() -> Study {
    const SIDE: u32 = 55;
    let random = &mut Pcg32::seed_from_u64(1);
    let across = (0..SIDE * SIDE).filter(|bus| bus % SIDE + 1 < SIDE).map(|bus| (bus, bus + 1));
    let down: Vec<_> = (0..SIDE * (SIDE - 1))
        .filter(|bus| bus % SIDE == 0 || random.random_bool(0.6))
        .map(|bus| (bus, bus + SIDE))
        .collect();
    let line = |(from, to): (u32, u32)| {
        json!({"id": format!("{from}-{to}"), "from": from.to_string(), "to": to.to_string(), "length_km": random.random_range(1.0..8.0),
               "r_ohm_per_km": 0.12, "x_ohm_per_km": 0.35, "from_relay": format!("{from}>{to}"), "to_relay": format!("{to}>{from}")})
    };
    let grid = |bus: u32| json!({"id": format!("G{bus}"), "bus": bus.to_string(), "short_circuit_mva": 200});
    let network = json!({
        "buses": (0..SIDE * SIDE).map(|bus| json!({"id": bus.to_string(), "kv": 20})).collect::<Value>(),
        "lines": across.chain(down).map(line).collect::<Value>(),
        "grids": (0..SIDE * SIDE).step_by(7).map(grid).collect::<Value>(),
        "fault_study": {"locations": ["close-in", "far-end"]},
    });
    Study::from_json(&json!({"format": 1, "network": network}).to_string()).unwrap()
}

/// A branching feeder of 2,000 sections with eight ties.
fn long_feeder() -> Study {
    let random = &mut Pcg32::seed_from_u64(1);
    let section = |index: u32| {
        let parent = index.checked_sub(if random.random_bool(0.75) {
            1
        } else {
            random.random_range(1..60).min(index.max(1))
        });
        json!({"id": index.to_string(), "parent": parent.map(|parent| parent.to_string()), "length_km": random.random_range(0.05..0.4),
               "customers": random.random_range(0..120), "load_kva": 30})
    };
    let feeder = json!({
        "permanent_per_km_yr": 0.12, "temporary_per_km_yr": 0.3, "repair_h": 3, "switching_h": 0.75,
        "sections": (0..2000).map(section).collect::<Value>(),
        "ties": (1..=8).map(|tie| json!({"section": (tie * 240).to_string(), "capacity_kva": tie * 4000})).collect::<Value>(),
    });
    let placement = json!({"objective": "saidi", "devices": {"recloser": 12, "sectionaliser": 8, "fuse": 200, "switch": 40}});
    Study::from_json(&json!({"format": 1, "feeder": feeder, "placement": placement}).to_string()).unwrap()
}

fn main() {
    println!("| task | time (ms) | peak memory (MiB) | result |\n| --- | --- | --- | --- |");
    for name in ["8-bus", "15-bus-stepped", "8-bus-outages", "mesh-200-weighted", "mesh-1000"] {
        let study = example(name);
        measure(&format!("coordinate `{name}`"), || {
            format!(
                "{:?}",
                coordination::coordinate(&study, &Default::default(), &mut limit()).unwrap().status
            )
        });
    }
    for name in ["8-bus", "15-bus"] {
        let study = example(name);
        measure(&format!("modernise `{name}`"), || {
            let front = modernisation::modernise(&study, &Default::default(), &mut limit()).unwrap().front;
            format!(
                "{} of {} points proved",
                front.iter().filter(|point| point.status == tripwise_solver::Status::Optimal).count(),
                front.len()
            )
        });
    }
    for (name, study) in [
        ("`feeder-51-case-4`", example("feeder-51-case-4")),
        ("`feeder-200`", example("feeder-200")),
        ("2,000 sections", long_feeder()),
    ] {
        measure(&format!("place {name}"), || {
            let layout = feeder::place(&study, &Default::default(), &mut limit()).unwrap();
            format!("{:?}, gap {:.3}%", layout.status, 100.0 * layout.gap().unwrap())
        });
    }
    let study = mesh();
    measure("faults of a 3,025-bus mesh", || {
        format!("{} faults", network::fault_table(&study).unwrap().faults.len())
    });

    for name in ["8-bus", "15-bus"] {
        let study = example(name);
        let total_s = |method, seed| {
            let mut options = coordination::Options::default();
            (options.method, options.seed) = (method, seed);
            coordination::coordinate(&study, &options, &mut || false).unwrap().total_time_s.unwrap()
        };
        let goal_s = total_s(coordination::Method::Exact, 0) * (1.0 + 1e-6);
        measure(&format!("100 seeds of the GA on `{name}`"), || {
            format!(
                "{} reach the optimum",
                (0..100).filter(|seed| total_s(coordination::Method::Ga, *seed) <= goal_s).count()
            )
        });
    }
}
