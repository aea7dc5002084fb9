//! Times native work for `bench/`, as `bench/trials/wasm.mjs` does for WebAssembly. The request comes on
//! standard input and the answer goes to standard output, both as JSON.

use std::process::Command;
use std::time::Instant;

use serde::Deserialize;
use serde_json::{json, to_string};
use tripwise_solver::{Study, coordination, feeder, modernisation, network, repair};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Deserialize)]
struct Request {
    #[serde(flatten)]
    work: Work,
    warm_up_ms: f64,
    measure_ms: f64,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Work {
    Job { job: String, study: String, time_limit_s: f64 },
    Process { program: String, args: Vec<String> },
}

impl Work {
    /// The result as JSON text.
    fn run(&self) -> Result<String> {
        match self {
            Self::Job { job, study, time_limit_s } => solve(job, study, *time_limit_s),
            Self::Process { program, args } => {
                Ok(String::from_utf8(Command::new(program).args(args).output()?.stdout)?)
            }
        }
    }
}

fn solve(job: &str, study: &str, time_limit_s: f64) -> Result<String> {
    let start = Instant::now();
    let monitor = &mut || start.elapsed().as_secs_f64() >= time_limit_s;
    let study = &Study::from_json(study)?;
    Ok(match job {
        "coordinate" => to_string(&coordination::coordinate(study, &Default::default(), monitor)?)?,
        "repair" => to_string(&repair::repair(study, monitor)?)?,
        "modernise" => to_string(&modernisation::modernise(study, &Default::default(), monitor)?)?,
        "place" => to_string(&feeder::place(study, &Default::default(), monitor)?)?,
        "faults" => to_string(&network::fault_table(study)?)?,
        "fault_levels" => to_string(&network::fault_levels(study)?)?,
        _ => return Err(format!("there is no job named \"{job}\"").into()),
    })
}

fn main() -> Result<()> {
    let Request { work, warm_up_ms, measure_ms } = serde_json::from_reader(std::io::stdin().lock())?;
    let (mut times_ms, mut spent_ms, mut result) = (Vec::new(), 0.0, String::new());
    while spent_ms < warm_up_ms + measure_ms {
        let start = Instant::now();
        result = work.run()?;
        let time_ms = start.elapsed().as_secs_f64() * 1e3;
        spent_ms += time_ms;
        if spent_ms > warm_up_ms {
            times_ms.push(time_ms);
        }
    }
    println!("{}", json!({ "times_ms": times_ms, "result": result }));
    Ok(())
}
