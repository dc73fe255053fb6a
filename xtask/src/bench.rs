//! Measures Rippler beside its peers, and prints the figures as Markdown.

use crate::needs::{self, Need};
use crate::wasm::Build;
use crate::{install, node, server, site};
use anyhow::Result;
use clap::ValueEnum;
use xshell::{Shell, cmd};

const SYMPY: &str = "sympy==1.14.0";
const PYTHON_PACKAGES: &str = "target/bench/python";

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Part {
    Match,
    Generalize,
    Prove,
    Solve,
    Sum,
    /// The engine in Chromium, beside the native one
    Wasm,
    /// The page's download, speed and memory
    Page,
}

pub fn run(shell: &Shell, chosen: &[Part], trial: bool) -> Result<()> {
    let parts = if chosen.is_empty() { Part::value_variants() } else { chosen };
    shell.create_dir("target/bench")?;
    // Nothing is installed or built once the timing has begun.
    parts.iter().try_for_each(|&part| prepare(shell, part))?;
    if parts != [Part::Page] {
        cmd!(shell, "cargo build --locked --release --package rippler-bench").run()?;
    }
    for &part in parts {
        let name = format!("{part:?}").to_lowercase();
        let arguments: Vec<&str> = trial.then_some("--trial").into_iter().chain([&*name]).collect();
        if part != Part::Page {
            let native = cmd!(shell, "target/release/rippler-bench").args(&arguments);
            native.env("PYTHONPATH", PYTHON_PACKAGES).quiet().run()?;
        }
        if matches!(part, Part::Wasm | Part::Page) {
            node::script(shell, "bench/main")?
                .args(&arguments)
                .env("CHROMIUM", needs::chromium()?)
                .env("SITE", server::serve_in_background()?)
                .run()?;
        }
    }
    Ok(())
}

fn prepare(shell: &Shell, part: Part) -> Result<()> {
    match part {
        Part::Match | Part::Generalize => install::program(shell, "swipl", "swi-prolog-nox"),
        Part::Prove => Ok(()),
        Part::Solve => install_sympy(shell),
        Part::Sum => {
            install::debian(shell, &["maxima", "maxima-share"])?;
            install_sympy(shell)
        }
        Part::Wasm | Part::Page => {
            needs::meet(shell, &[Need::SITE, &[Need::Chromium]].concat())?;
            site::build(shell, Build::Release)
        }
    }
}

fn install_sympy(shell: &Shell) -> Result<()> {
    if !shell.path_exists(format!("{PYTHON_PACKAGES}/sympy")) {
        install::program(shell, "pip3", "python3-pip")?;
        cmd!(shell, "pip3 install --quiet --target {PYTHON_PACKAGES} {SYMPY}").run()?;
    }
    Ok(())
}
