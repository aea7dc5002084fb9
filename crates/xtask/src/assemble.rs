//! Trunk's hook: turns the modules that it has compiled into the site.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use crate::setup::WASM_TARGET;
use crate::shell::{Result, command, files_under, run};

/// What the compiler uses, and wasm-opt by default does not.
const FEATURES: [&str; 6] = [
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
    "--enable-simd",
];

pub fn assemble() -> Result {
    let folder = |name| env::var_os(name).map(PathBuf::from).ok_or("`assemble` is for Trunk to run");
    let (site, target) = (folder("TRUNK_STAGING_DIR")?, folder("CARGO_TARGET_DIR")?);
    let modules = target.join("modules");
    if modules.exists() {
        fs::remove_dir_all(&modules)?;
    }
    fs::create_dir_all(&modules)?;
    for (package, name) in [("web", "page"), ("worker", "solver"), ("files", "files")] {
        for (theirs, ours) in [(".js", "js"), ("_bg.wasm", "wasm")] {
            let built = site.join(format!("tripwise-{package}{theirs}"));
            fs::copy(&built, modules.join(name).with_extension(ours))?;
            fs::remove_file(built)?;
        }
    }
    if env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "release") {
        split_page(&target.join(WASM_TARGET).join("page/tripwise-web.wasm"), &modules)?;
        optimise(&modules)?;
    }
    run(command("node", &["web/site/build.mjs"]).args([modules, site]))
}

/// Cuts off what web/src/later.rs marks. That needs the linker's own output, so wasm-bindgen runs again.
fn split_page(linked: &Path, modules: &Path) -> Result {
    let (linked, first) = (fs::read(linked)?, modules.join("page.wasm"));
    let mut options = wasm_split_cli_support::Options::new(&linked);
    options.output_dir = modules;
    options.main_out_path = &first;
    options.main_module = "./page.js";
    wasm_split_cli_support::transform(options).map_err(|error| format!("{error:#}"))?;
    let flags = ["--target", "web", "--no-typescript", "--keep-lld-exports", "--no-demangle", "--out-dir"];
    run(command("wasm-bindgen", &flags).args([modules, &first]))?;
    Ok(fs::rename(modules.join("page_bg.wasm"), first)?)
}

/// Optimises a module in place: the solver for speed, and the rest for size.
pub fn wasm_opt(file: &Path) -> Result {
    let levels: &[&str] = match file.file_name().and_then(|name| name.to_str()) {
        Some("solver.wasm") => &["-O3"],
        Some("page.wasm") => &["-Oz", "-Oz"],
        _ => &["-Oz"],
    };
    // In the order of their names, like functions are neighbours, which gzip packs 4% smaller.
    let last = ["--reorder-functions-by-name", "--strip-debug"];
    let mut wasm_opt = command("node", &["node_modules/binaryen/bin/wasm-opt"]);
    run(wasm_opt.args(levels).args(last).args(FEATURES).arg(file).arg("-o").arg(file))
}

/// Side by side, because this wasm-opt has one thread.
fn optimise(modules: &Path) -> Result {
    let mut files = files_under(modules)?;
    files.retain(|file| file.extension().is_some_and(|ending| ending == "wasm"));
    let optimise = |file: &PathBuf| wasm_opt(file).map_err(|error| error.to_string());
    thread::scope(|scope| {
        let running: Vec<_> = files.iter().map(|file| scope.spawn(move || optimise(file))).collect();
        running.into_iter().try_for_each(|one| Ok(one.join().map_err(|_| "wasm-opt was not run")??))
    })
}
