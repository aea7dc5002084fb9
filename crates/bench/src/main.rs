//! Times native work for `bench/`, as `bench/trials/wasm.mjs` does for WebAssembly. The request comes on
//! standard input and the answer goes to standard output, both as JSON.

use std::collections::BTreeMap;
use std::process::Command;
use std::time::Instant;

use serde::Deserialize;
use serde_json::{json, to_string};
use tripwise_sheets::{Bundle, import_opendss};
use tripwise_solver::coordination::Coordination;
use tripwise_solver::{Monitor, Study, coordination, feeder, modernisation, network, repair};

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
    Import { master: String, files: BTreeMap<String, String> },
}

/// Keeps a search to its time limit, and notes when it first has settings that the checker has passed.
struct Clock<'c> {
    start: Instant,
    time_limit_s: f64,
    first_sound_ms: &'c mut Option<f64>,
}

impl Monitor<Coordination> for Clock<'_> {
    fn should_stop(&mut self) -> bool {
        self.start.elapsed().as_secs_f64() >= self.time_limit_s
    }

    fn improved(&mut self, best: &Coordination) {
        if best.total_time_s.is_some() {
            self.first_sound_ms.get_or_insert(self.start.elapsed().as_secs_f64() * 1e3);
        }
    }
}

impl Work {
    /// The result as JSON text.
    fn run(&self, first_sound_ms: &mut Option<f64>) -> Result<String> {
        match self {
            Self::Job { job, study, time_limit_s } => solve(job, study, *time_limit_s, first_sound_ms),
            Self::Import { master, files } => {
                let mut bundle = Bundle::default();
                files.iter().for_each(|(path, text)| bundle.add(path, |_| Ok(text.clone().into_bytes())));
                Ok(import_opendss(&bundle, master, &ToString::to_string)?.study.to_json())
            }
            Self::Process { program, args } => {
                Ok(String::from_utf8(Command::new(program).args(args).output()?.stdout)?)
            }
        }
    }
}

fn solve(job: &str, study: &str, time_limit_s: f64, first_sound_ms: &mut Option<f64>) -> Result<String> {
    let start = Instant::now();
    let monitor = &mut || start.elapsed().as_secs_f64() >= time_limit_s;
    let study = &Study::from_json(study)?;
    Ok(match job {
        "coordinate" => {
            let clock = &mut Clock { start, time_limit_s, first_sound_ms };
            to_string(&coordination::coordinate(study, &Default::default(), clock)?)?
        }
        "lp_at_points" => to_string(&coordination::lp_file_at_points(study, monitor)?)?,
        "repair" => to_string(&repair::repair(study, monitor)?)?,
        "modernise" => to_string(&modernisation::modernise(study, &Default::default(), monitor)?)?,
        "place" => to_string(&feeder::place(study, &Default::default(), monitor)?)?,
        "investment" => to_string(&feeder::investment_front(study, monitor)?)?,
        "faults" => to_string(&network::fault_table(study)?)?,
        "fault_levels" => to_string(&network::fault_levels(study)?)?,
        _ => return Err(format!("there is no job named \"{job}\"").into()),
    })
}

/// The most memory that the process has held, where the system tells.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))?;
    Some(1024 * kibibytes.trim().parse::<u64>().ok()?)
}

fn main() -> Result<()> {
    let Request { work, warm_up_ms, measure_ms } = serde_json::from_reader(std::io::stdin().lock())?;
    let (mut times_ms, mut spent_ms) = (Vec::new(), 0.0);
    let (mut first, mut first_sound_ms) = (None, None);
    while spent_ms < warm_up_ms + measure_ms {
        let start = Instant::now();
        let result = work.run(&mut first_sound_ms)?;
        let time_ms = start.elapsed().as_secs_f64() * 1e3;
        first.get_or_insert_with(
            || json!({ "first_ms": time_ms, "peak_bytes": peak_bytes(), "result": result }),
        );
        spent_ms += time_ms;
        if spent_ms > warm_up_ms {
            times_ms.push(time_ms);
        }
    }
    let mut answer = first.ok_or("there was no time for a call")?;
    (answer["times_ms"], answer["first_sound_ms"]) = (json!(times_ms), json!(first_sound_ms));
    println!("{answer}");
    Ok(())
}
