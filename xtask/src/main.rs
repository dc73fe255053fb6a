//! Builds, serves, tests and measures Rippler. Each task installs what it needs.

mod bench;
mod checks;
mod fuzz;
mod install;
mod licences;
mod needs;
mod node;
mod package;
mod server;
mod site;
mod wasm;

use anyhow::{Context, Result};
use checks::Suite;
use clap::Parser;
use needs::Need;
use std::path::Path;
use std::process::ExitCode;
use wasm::Build;
use xshell::Shell;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Write the static site to dist/
    Dist {
        /// Build quickly, without optimising
        #[arg(long)]
        dev: bool,
        /// Reuse the page's module from the last build
        #[arg(long)]
        engine_only: bool,
    },
    /// Build the site and serve it on loopback
    Serve {
        /// Build quickly, without optimising
        #[arg(long)]
        dev: bool,
        /// The port to listen on [default: 8080, or any other if that is taken]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Build the site without optimising, and run browser tests on it
    Browser {
        /// Test the optimised site
        #[arg(long)]
        release: bool,
        /// Test dist/ as it stands
        #[arg(long, conflicts_with = "release")]
        no_build: bool,
        /// Arguments for `playwright test`, such as a spec's name or `-g TITLE`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        playwright: Vec<String>,
    },
    /// Pack the engine as an npm tarball in target/npm/
    Package,
    /// Run the Rust tests, and the page's main paths in Chromium
    Test {
        /// Only these suites
        suites: Vec<Suite>,
        /// Run every suite, on the optimised site
        #[arg(long, conflicts_with = "suites")]
        all: bool,
        /// Leave out the Rust tests and the main paths, which have just been run
        #[arg(long, requires = "all")]
        skip_quick: bool,
        /// Test the main paths on the optimised site, which saves a build if --all is to follow
        #[arg(long)]
        release: bool,
    },
    /// Check formatting, lints and types
    Lint,
    /// Search for input that breaks a parser
    Fuzz {
        target: fuzz::Target,
        /// How long to search
        #[arg(long, default_value_t = 60)]
        seconds: u32,
    },
    /// Measure Rippler beside its peers, and print Markdown
    Bench {
        /// Only these parts
        parts: Vec<bench::Part>,
        /// Take small sizes and few problems, to see that it runs
        #[arg(long)]
        trial: bool,
    },
}

impl Task {
    fn needs(&self) -> Vec<Need> {
        match self {
            Task::Dist { .. } | Task::Serve { .. } | Task::Package | Task::Lint => {
                Need::SITE.into()
            }
            Task::Browser { .. } => Suite::needs(&[Suite::Browser]),
            Task::Test { suites, all, .. } => Suite::needs(Suite::chosen(suites, *all)),
            Task::Fuzz { .. } | Task::Bench { .. } => Vec::new(),
        }
    }
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    // Read now, not when compiled, since a checkout may be moved with its `target/`.
    let own_folder = std::env::var_os("CARGO_MANIFEST_DIR").context("run me as `cargo xtask`")?;
    std::env::set_current_dir(Path::new(&own_folder).join(".."))?;
    let shell = &Shell::new()?;
    needs::meet(shell, &task.needs())?;
    match task {
        Task::Dist { dev, engine_only: false } => site::build(shell, Build::new(dev)),
        Task::Dist { dev, engine_only: true } => site::build_around_page(shell, Build::new(dev)),
        Task::Serve { dev, port } => {
            site::build(shell, Build::new(dev))?;
            server::serve_for_ever(port)
        }
        Task::Browser { release, no_build, playwright } => {
            if !no_build {
                site::build(shell, Build::new(!release))?;
            }
            checks::playwright(shell, &[Suite::Browser], &playwright)
        }
        Task::Package => package::build(shell, Build::Release),
        Task::Test { suites, all, skip_quick, release } => {
            checks::test(shell, Suite::chosen(&suites, all), Build::new(!release), skip_quick)
        }
        Task::Lint => checks::lint(shell),
        Task::Fuzz { target, seconds } => fuzz::run(shell, target, seconds),
        Task::Bench { parts, trial } => bench::run(shell, &parts, trial),
    }
}
