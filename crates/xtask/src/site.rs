//! Builds and serves the static site with Trunk. What goes into it is listed in index.html.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;
use std::{env, fs};

use crate::setup::{self, WasmToolchain};
use crate::shell::{Result, files_under, root, run};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Dev,
    Optimised,
}

pub fn build(profile: Profile) -> Result {
    run(&mut trunk("build", profile)?)
}

pub fn serve(profile: Profile, port: u16) -> Result {
    let mut trunk = trunk("serve", profile)?;
    if profile == Profile::Optimised {
        // Reloading would throw away the study of someone who is using the page rather than changing it.
        trunk.arg("--no-autoreload");
    }
    run(trunk.args(["--port", &port.to_string()]))
}

fn trunk(subcommand: &str, profile: Profile) -> Result<Command> {
    if profile == Profile::Optimised {
        setup::node_modules()?; // for wasm-opt
    }
    let toolchain = WasmToolchain::set_up()?;
    let tools = setup::site_tools()?;
    // Trunk runs offline so that it uses the tools set up here, which leaves the crates to be fetched first.
    run(&mut toolchain.command("cargo", &["fetch"]))?;

    let mut trunk = toolchain.command(tools.join("trunk"), &[subcommand, "--offline"]);
    let path = env::var_os("PATH").unwrap_or_default();
    let path = [tools, root().join("node_modules/.bin")].into_iter().chain(env::split_paths(&path));
    trunk.env("PATH", env::join_paths(path)?).env("TRIPWISE_BUILD", solver_fingerprint()?);
    // Trunk reads NO_COLOR as a boolean and stops at the customary `1`.
    if env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    trunk.arg(match profile {
        // Trunk is itself unoptimised, and slow to take the digest of a large module.
        Profile::Dev => "--no-sri",
        Profile::Optimised => "--release",
    });
    Ok(trunk)
}

/// Compiled into the page and its workers. Their file names never change, so this is what tells a page
/// that a cache has handed it the worker of another build.
fn solver_fingerprint() -> Result<String> {
    let mut hasher = DefaultHasher::new();
    for dir in ["files", "report", "sheets", "solver", "worker"] {
        for file in files_under(&root().join("crates").join(dir).join("src"))? {
            fs::read(file)?.hash(&mut hasher);
        }
    }
    Ok(format!("{}-{:016x}", env!("CARGO_PKG_VERSION"), hasher.finish()))
}
