//! Builds the solver as it is shipped, for WebAssembly and natively, and runs `bench/` on both.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;

use crate::assemble::wasm_opt;
use crate::setup::{self, WASM_TARGET, WasmToolchain};
use crate::shell::{Result, command, run, target_dir};

pub fn bench(filter: &str) -> Result {
    setup::node_modules()?;
    let module = solver_module()?;
    run(&mut command(
        "cargo",
        &["build", "--release", "--package", "tripwise", "--package", "tripwise-bench"],
    ))?;
    let native = |name| target_dir().join("release").join(name).with_extension(EXE_EXTENSION);
    let built = [module, native("tripwise"), native("tripwise-bench")];
    run(command("node", &["bench/main.mjs"]).args(built).arg(filter))
}

/// The steps that Trunk and its hook take for the worker. The bindings are `solver.js`, beside the module.
fn solver_module() -> Result<PathBuf> {
    let (toolchain, tools) = (WasmToolchain::set_up()?, setup::site_tools()?);
    let build = ["build", "--target", WASM_TARGET, "--package", "tripwise-worker", "--profile", "worker"];
    run(&mut toolchain.command("cargo", &build))?;

    let linked = target_dir().join("wasm").join(WASM_TARGET).join("worker/tripwise_worker.wasm");
    let folder = target_dir().join("bench");
    let module = folder.join("solver.wasm");
    let modified = |file| fs::metadata(file).and_then(|data| data.modified()).ok();
    if modified(&module) <= modified(&linked) {
        let flags = ["--target", "no-modules", "--no-typescript", "--out-name", "solver", "--out-dir"];
        run(command(tools.join("wasm-bindgen"), &flags).args([&folder, &linked]))?;
        // It takes its place only when it is optimised, so that an interrupted build is never measured.
        let unfinished = folder.join("unfinished/solver.wasm");
        fs::create_dir_all(folder.join("unfinished"))?;
        fs::rename(folder.join("solver_bg.wasm"), &unfinished)?;
        wasm_opt(&unfinished)?;
        fs::rename(unfinished, &module)?;
    }
    Ok(module)
}
