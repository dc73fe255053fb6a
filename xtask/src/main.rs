//! Builds, serves, tests and measures Rippler. Each task installs what it needs.

mod checks;
mod install;
mod node;
mod server;
mod site;
mod wasm;

use anyhow::Result;
use clap::Parser;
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
    /// Run every test
    Test,
    /// Check formatting, lints and types
    Lint,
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
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let shell = &Shell::new()?;
    match task {
        Task::Dist { dev } => site::build(shell, Build::new(dev)),
        Task::Serve { dev, port } => {
            site::build(shell, Build::new(dev))?;
            server::serve_for_ever(port)
        }
        Task::Browser { release, no_build, playwright } => {
            if !no_build {
                site::build(shell, Build::new(!release))?;
            }
            checks::browser(shell, &playwright)
        }
        Task::Test => checks::test(shell),
        Task::Lint => checks::lint(shell),
    }
}
