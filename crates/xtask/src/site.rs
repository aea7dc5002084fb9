//! Builds and serves the static site with Trunk.

use std::env;
use std::process::Command;

use crate::setup::{self, WasmToolchain};
use crate::shell::{Result, run};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Dev,
    Optimised,
}

pub fn build(profile: Profile) -> Result {
    run(&mut trunk("build", profile)?)
}

pub fn serve(profile: Profile, port: u16) -> Result {
    run(trunk("serve", profile)?.args(["--port", &port.to_string()]))
}

fn trunk(subcommand: &str, profile: Profile) -> Result<Command> {
    setup::node_modules()?;
    let toolchain = WasmToolchain::set_up()?;
    let tools = setup::site_tools()?;
    // Trunk runs offline so that it uses the tools set up here, which leaves the crates to be fetched first.
    run(&mut toolchain.command("cargo", &["fetch"]))?;

    let mut trunk = toolchain.command(tools.join("trunk"), &[subcommand, "--offline"]);
    // Its hook is this very program.
    let own_folder = env::current_exe()?.with_file_name("");
    let path = env::var_os("PATH").unwrap_or_default();
    trunk.env("PATH", env::join_paths([tools, own_folder].into_iter().chain(env::split_paths(&path)))?);
    // Trunk reads NO_COLOR as a boolean and stops at the customary `1`.
    if env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    trunk.args((profile == Profile::Optimised).then_some("--release"));
    Ok(trunk)
}
