//! Builds the solver as it is shipped, for WebAssembly and natively, and runs `bench/` on both.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;

use crate::assemble::wasm_opt;
use crate::setup::{self, WASM_TARGET, WasmToolchain};
use crate::shell::{Result, command, run, target_dir};

pub fn bench(filter: &str) -> Result {
    setup::node_modules()?;
    let solver = module("solver", "tripwise-worker", "worker")?;
    let files = module("files", "tripwise-files", "page")?;
    run(&mut command(
        "cargo",
        &["build", "--release", "--package", "tripwise", "--package", "tripwise-bench"],
    ))?;
    let native = |name| target_dir().join("release").join(name).with_extension(EXE_EXTENSION);
    let built = [solver, files, native("tripwise"), native("tripwise-bench")];
    run(command("node", &["bench/main.mjs"]).args(built).arg(filter))
}

/// The steps that Trunk and its hook take for a worker. The bindings are `NAME.js`, beside the module.
fn module(name: &str, package: &str, profile: &str) -> Result<PathBuf> {
    let (toolchain, tools) = (WasmToolchain::set_up()?, setup::site_tools()?);
    let build = ["build", "--target", WASM_TARGET, "--package", package, "--profile", profile];
    run(&mut toolchain.command("cargo", &build))?;

    let built = target_dir().join("wasm").join(WASM_TARGET).join(profile);
    let linked = built.join(package.replace('-', "_")).with_extension("wasm");
    let folder = target_dir().join("bench");
    let module = folder.join(name).with_extension("wasm");
    let modified = |file| fs::metadata(file).and_then(|data| data.modified()).ok();
    if modified(&module) <= modified(&linked) {
        let flags = ["--target", "no-modules", "--no-typescript", "--out-name", name, "--out-dir"];
        run(command(tools.join("wasm-bindgen"), &flags).args([&folder, &linked]))?;
        // It takes its place only when it is optimised, so that an interrupted build is never measured.
        let unfinished = folder.join("unfinished").join(name).with_extension("wasm");
        fs::create_dir_all(folder.join("unfinished"))?;
        fs::rename(folder.join(format!("{name}_bg.wasm")), &unfinished)?;
        wasm_opt(&unfinished)?;
        fs::rename(unfinished, &module)?;
    }
    Ok(module)
}
