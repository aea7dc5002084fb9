//! Checks that the command can be had outside the checkout: from git, and from its `cargo package` archives.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs};

use crate::shell::{Result, command, output, root, run};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LIBRARIES: [&str; 3] = ["tripwise-solver", "tripwise-sheets", "tripwise-report"];
const COMMAND: &str = "tripwise";

/// Nothing is optimised, so both routes share their dependencies' builds and the rest compiles quickly.
const PROFILE: &str = "\
[profile.unoptimised]
inherits = \"release\"
opt-level = 0
lto = \"off\"
panic = \"unwind\"
";

pub fn check() -> Result {
    let outside = Outside::new()?;
    outside.solve(&outside.install_from_git()?)?;
    outside.solve(&outside.build_from_archives()?)?;
    eprintln!("Both commands solve the 8-bus case. The archives are in {}.", archives().display());
    Ok(())
}

/// Kept between runs. It is not the checkout's own, whose command the tests run.
fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join("outside")
}

fn archives() -> PathBuf {
    target().join("package")
}

/// A repository of the working files, since the checkout's own may be behind them, shallow or absent.
fn snapshot() -> Result<PathBuf> {
    let repository = target().join("snapshot.git");
    if repository.exists() {
        fs::remove_dir_all(&repository)?;
    }
    fs::create_dir_all(&repository)?;
    let git = |args: &[&str]| {
        let mut git = command("git", args);
        // Within a git hook, GIT_INDEX_FILE names the checkout's index.
        git.env("GIT_DIR", &repository).env("GIT_WORK_TREE", root()).env_remove("GIT_INDEX_FILE");
        // The same files then make the same commit, which cargo has already built.
        for role in ["AUTHOR", "COMMITTER"] {
            for (part, value) in [("NAME", "xtask"), ("EMAIL", ""), ("DATE", "2000-01-01T00:00:00Z")] {
                git.env(format!("GIT_{role}_{part}"), value);
            }
        }
        output(&mut git).ok_or(format!("`git {}` failed for {}", args.join(" "), repository.display()))
    };
    git(&["init"])?;
    git(&["add", "--all"])?;
    let commit = git(&["commit-tree", "--no-gpg-sign", "-m", "The working files", &git(&["write-tree"])?])?;
    git(&["update-ref", "HEAD", &commit])?;
    Ok(repository)
}

/// A temporary folder, from which no relative path leads to the checkout.
struct Outside(PathBuf);

impl Outside {
    fn new() -> Result<Self> {
        let folder = env::temp_dir().join(format!("tripwise-package-{}", process::id()));
        fs::create_dir(&folder).map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        let outside = Self(folder);
        fs::write(outside.0.join("profile.toml"), PROFILE)?;
        fs::copy(root().join("examples/8-bus.json"), outside.0.join("8-bus.json"))?;
        Ok(outside)
    }

    fn command(&self, program: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = command(program, args);
        command.current_dir(&self.0).env("CARGO_TARGET_DIR", target());
        command
    }

    fn cargo(&self, args: &[&str]) -> Command {
        let mut cargo = self.command("cargo", args);
        cargo.args(["--profile", "unoptimised", "--config", "profile.toml"]);
        cargo
    }

    fn install_from_git(&self) -> Result<PathBuf> {
        let path = snapshot()?.to_string_lossy().replace('\\', "/").replace('%', "%25").replace('#', "%23");
        let url = format!("file:///{}", path.trim_start_matches('/'));
        run(&mut self.cargo(&["install", "--locked", "--git", &url, COMMAND, "--root", "installed"]))?;
        Ok(self.0.join("installed/bin").join(COMMAND))
    }

    fn build_from_archives(&self) -> Result<PathBuf> {
        let names = || LIBRARIES.into_iter().chain([COMMAND]);
        let mut package = command("cargo", &["package", "--locked", "--allow-dirty", "--no-verify"]);
        run(package.args(names().flat_map(|name| ["--package", name])).env("CARGO_TARGET_DIR", target()))?;

        for name in names() {
            // An archive's files all bear one old date. Without `-m` cargo would take an earlier build for current.
            run(self.command("tar", &["-xzmf"]).arg(archives().join(format!("{name}-{VERSION}.crate"))))?;
            for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
                if !self.0.join(format!("{name}-{VERSION}/{file}")).is_file() {
                    return Err(format!("the archive of {name} lacks {file}").into());
                }
            }
        }
        // The archives name each other by version, as they would in a registry.
        let patches = LIBRARIES.map(|name| format!("{name}.path = \"{name}-{VERSION}\"\n")).concat();
        let workspace = format!("[workspace]\nresolver = \"3\"\nmembers = [\"{COMMAND}-{VERSION}\"]\n");
        fs::write(self.0.join("Cargo.toml"), format!("{workspace}[patch.crates-io]\n{patches}"))?;
        fs::copy(self.0.join(format!("{COMMAND}-{VERSION}/Cargo.lock")), self.0.join("Cargo.lock"))?;
        run(&mut self.cargo(&["build", "--package", COMMAND]))?;
        Ok(target().join("unoptimised").join(COMMAND))
    }

    /// The 8-bus case has a published optimum of 8.427 s.
    fn solve(&self, program: &Path) -> Result {
        let answer = output(&mut self.command(program, &["coordinate", "8-bus.json", "--json"]));
        let answer = answer.ok_or(format!("{} failed on the 8-bus case", program.display()))?;
        let field = |name: &str| {
            let start = format!("\"{name}\": ");
            answer.lines().find_map(|line| line.trim().strip_prefix(&start)?.strip_suffix(','))
        };
        let total_s = field("total_time_s").and_then(|text| text.parse::<f64>().ok());
        if field("status") == Some("\"optimal\"") && total_s.is_some_and(|it| (it - 8.427).abs() < 5e-4) {
            Ok(())
        } else {
            Err(format!("{} missed the optimum of the 8-bus case:\n{answer}", program.display()).into())
        }
    }
}

impl Drop for Outside {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
